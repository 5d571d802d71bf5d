import { ArenaError, fixtureId, notFound, type Tournament } from '@agent-arena/core';
import { catalog } from '@agent-arena/games';
import { publishable, shown } from '../conformance/deviations.ts';
import type { LeagueServices } from '../leagues.ts';
import { LEAGUE_V2, type Member } from '../members.ts';
import { optionsOf } from '../schema.ts';
import { BODIES, compose, envelope, managerSender, type Message, type SenderInfo } from '../wire/messages.ts';
import { answerCall, type IncomingCall } from '../wire/rpc.ts';
import { LeagueV2Runner, type LeagueSettings } from './fixture-runner.ts';
import { answerQuery } from './league-query.ts';
import { refereeEndpoint } from './message-bodies.ts';
import { readReport } from './read-report.ts';
import { recordRefusal, register } from './registration.ts';
import { authenticate, LeagueRefusal, requireConformance } from './validation.ts';

export const SERVED = [
  'LEAGUE_REGISTER_REQUEST',
  'REFEREE_REGISTER_REQUEST',
  'MATCH_RESULT_REPORT',
  'LEAGUE_QUERY',
] as const;
type Call = IncomingCall<(typeof SERVED)[number]>;

const LEAGUE_ID = /^[\w.-]+$/;

/** Answers the four calls that the league manager takes. */
export class Manager {
  constructor(
    private readonly services: LeagueServices,
    private readonly settings: LeagueSettings,
  ) {
    services.tournaments.register(LEAGUE_V2, async (tournament, signal) => {
      const members = await services.leagueV2.members.of(tournament.row.id);
      return new LeagueV2Runner(services, tournament, signal, settings, members);
    });
  }

  /**
   * @param leagueId The league in the path. Without it, the call is for the league that it names, or else for the
   * newest.
   */
  async respond(text: string, leagueId?: string): Promise<object> {
    let fault: string | undefined;
    const answer = await answerCall(
      text,
      SERVED,
      (call) => this.#answer(call, leagueId),
      (why) => (fault = why),
    );
    // For a call that cannot be parsed, only its text shows that it was meant to register.
    if (fault && /"[^"]{0,40}regist/i.test(text)) {
      const { row } = await this.#league(true, {}, leagueId);
      const role = /referee/i.test(text) ? 'referee' : 'player';
      await recordRefusal(this.services, row.id, role, {}, fault);
    }
    return answer;
  }

  async #answer(call: Call, leagueId?: string): Promise<Message> {
    const { type, message } = call;
    const conversation =
      typeof message.conversation_id === 'string' && message.conversation_id
        ? message.conversation_id
        : 'conv-unknown';
    const registering = type === 'LEAGUE_REGISTER_REQUEST' || type === 'REFEREE_REGISTER_REQUEST';
    const tournament = await this.#league(registering, message, leagueId);
    const manager: SenderInfo = {
      sender: managerSender(optionsOf(tournament.row).managerId),
      token: null,
      now: () => this.services.runtime.clock.now(),
    };
    try {
      if (registering) {
        const admitted = await register(this.services, tournament, { ...call, type });
        const { id, token = null, ...admission } = admitted;
        const senderInfo = { ...manager, token };
        return type === 'LEAGUE_REGISTER_REQUEST'
          ? compose(senderInfo, 'LEAGUE_REGISTER_RESPONSE', conversation, { ...admission, player_id: id })
          : compose(senderInfo, 'REFEREE_REGISTER_RESPONSE', conversation, { ...admission, referee_id: id });
      }

      const members = await this.services.leagueV2.members.of(tournament.row.id);
      const strict = !optionsOf(tournament.row).lenient;
      if (strict) requireConformance(type, message, false);
      if (type === 'MATCH_RESULT_REPORT') {
        const receipt = await this.#report(tournament, message, authenticate(message, members));
        return { ...envelope(manager, conversation), ...receipt };
      }
      if (strict) authenticate(message, members);
      const body = answerQuery(tournament, message, (fixture) =>
        refereeEndpoint(tournament, fixture, members, this.settings.publicUrl()),
      );
      return compose(manager, 'LEAGUE_QUERY_RESPONSE', conversation, body);
    } catch (error) {
      if (!(error instanceof LeagueRefusal)) throw error;
      return compose(manager, 'LEAGUE_ERROR', conversation, error.bodyFor(type));
    }
  }

  async #league(registering: boolean, message: Message, leagueId?: string): Promise<Tournament> {
    const { tournaments, leagueV2, runtime } = this.services;
    if (!leagueId) {
      // Members of an earlier league still call /mcp.
      const named = registering ? undefined : await this.#find(message.league_id);
      // Many players send a league_id of their own invention.
      return named ?? tournaments.get(await leagueV2.newest());
    }
    const tournament = await this.#find(leagueId);
    if (tournament) return tournament;
    if (registering)
      runtime.log.warn(
        { league: publishable(leagueId, 80) },
        'A registration was refused, as there is no such league',
      );
    throw notFound('league.v2 league', leagueId);
  }

  async #find(id: unknown): Promise<Tournament | undefined> {
    if (typeof id !== 'string' || !LEAGUE_ID.test(id)) return undefined;
    try {
      const tournament = await this.services.tournaments.get(id);
      return tournament.row.protocol === LEAGUE_V2 ? tournament : undefined;
    } catch (error) {
      if (error instanceof ArenaError && error.code === 'NOT_FOUND') return undefined;
      throw error;
    }
  }

  async #report(tournament: Tournament, message: Message, sender: Member): Promise<Message> {
    const parsed = BODIES.MATCH_RESULT_REPORT.pick({ match_id: true, result: true }).safeParse(message);
    if (!parsed.success)
      throw new LeagueRefusal('E003', 'A report needs a match_id, and a result with score and details.');
    const { match_id, result } = parsed.data;
    const fixture = tournament.fixtures.find((each) => fixtureId(each) === match_id);
    if (!fixture) throw new LeagueRefusal('E015', `There is no match ${shown(match_id)} in this league.`);
    if (fixture.referee !== sender.id)
      throw new LeagueRefusal('E012', `${match_id} is not assigned to ${sender.id}.`);

    const reported = readReport(sender.id, fixture, result);
    const { runner } = this.services;
    const id = fixture.matchId;
    if (!id) throw new LeagueRefusal('E015', `${match_id} is not being played now.`, { retryable: true });
    // A referee repeats its report if our first answer was lost, and that must not look like a failure.
    if (await runner.findIfAny(id)) return { status: 'ACCEPTED', match_id, duplicate: true };
    // Any node may store the match. The fixture's runner waits for a match with this id, and only one can exist.
    const seats = tournament.seats(fixture);
    await runner.start({ id, game: catalog.even_odd, mode: 'reported', seats, options: { reported } });
    return { status: 'ACCEPTED', match_id };
  }
}
