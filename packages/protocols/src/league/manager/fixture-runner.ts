import { until, type FixtureMatch, type FixtureRunner, type Match, type Tournament } from '@agent-arena/core';
import type { FixtureRow } from '@agent-arena/db';
import { catalog } from '@agent-arena/games';
import type { Finding } from '../conformance/findings.ts';
import type { LeagueServices } from '../leagues.ts';
import { BUILT_IN_REFEREE, holdsToken, type Member, type Members } from '../members.ts';
import { refereeMatch, storedMatch } from '../referee/referee-match.ts';
import { optionsOf } from '../schema.ts';
import { envelope, managerSender, type SenderInfo } from '../wire/messages.ts';
import { TIMEOUTS_MS } from '../wire/methods.ts';
import { Peer } from '../wire/peer.ts';
import { Broadcasts } from './broadcasts.ts';
import { assignmentOf, pairingOf, refereeEndpoint } from './message-bodies.ts';
import { LONGEST_MATCH_SEC, OutsideReferees } from './outside-referees.ts';

export interface LeagueSettings {
  noticeSec: number;
  publicUrl(): string;
}

/** How long an invitation waits for that player to have heard the round's announcement. */
const ANNOUNCEMENT_GRACE_MS = 1000;

/** Runs one league.v2 league. It broadcasts each step to the members, and has each fixture refereed. */
export class LeagueV2Runner implements FixtureRunner {
  readonly noticeSec: number;
  readonly #referees: OutsideReferees;
  readonly #broadcasts: Broadcasts;
  readonly #peers = new Map<string, Peer>();
  readonly #manager: SenderInfo;

  constructor(
    private readonly services: LeagueServices,
    private readonly tournament: Tournament,
    private readonly signal: AbortSignal,
    private readonly settings: LeagueSettings,
    private readonly members: Member[],
  ) {
    const { runtime, outbound, leagueV2 } = services;
    const now = (): number => runtime.clock.now();
    this.noticeSec = settings.noticeSec;
    this.#referees = new OutsideReferees(services, tournament, signal);
    this.#manager = { sender: managerSender(optionsOf(tournament.row).managerId), now };
    for (const member of members) {
      const note = (finding: Finding): void => leagueV2.findings.note(tournament.row.id, member.id, finding);
      const ownsToken = tokenCheck(leagueV2.members, member);
      this.#peers.set(member.id, new Peer({ ...member, outbound, now, signal, note, ownsToken }));
    }
    this.#broadcasts = new Broadcasts(tournament, this.#manager, this.#peers);
  }

  async announce(round: number): Promise<void> {
    const { tournament, members, settings } = this;
    if (round === 1) for (const peer of this.#peers.values()) void checkReachable(peer);
    const fixtures = tournament.round(round);
    // Read again, since the operator may have approved a referee meanwhile.
    await this.#referees.share(fixtures, await this.services.leagueV2.members.of(tournament.row.id));
    const matches = fixtures.map((fixture) => ({
      ...pairingOf(tournament, fixture),
      referee_endpoint: refereeEndpoint(tournament, fixture, members, settings.publicUrl()),
    }));
    this.#broadcasts.announce(round, matches);
  }

  async play(fixtureMatch: FixtureMatch): Promise<Match> {
    const { runner, runtime } = this.services;
    const { fixture, matchId, resumed } = fixtureMatch;
    const players = [fixture.a, fixture.b];
    const assignment = assignmentOf(this.tournament, fixture, this.members);
    const outside = this.#peers.get(fixture.referee ?? '');
    let match = resumed ? await runner.findIfAny(matchId) : undefined;
    if (!resumed) await this.#within(ANNOUNCEMENT_GRACE_MS, this.#broadcasts.announcedTo(players));
    if (outside) {
      const head = envelope(this.#manager, `conv-${assignment.league_id}-${assignment.match_id}`);
      match ??= await this.#referees.delegate(fixtureMatch, outside, { ...head, ...assignment });
    }

    match ??= await runner.start({
      id: matchId,
      game: catalog.even_odd,
      mode: 'league',
      seats: this.tournament.seats(fixture),
      timing: { moveTimeoutSec: LONGEST_MATCH_SEC },
    });
    if (match.row.mode === 'reported') return match;
    const senderInfo = { ...this.#manager, sender: `referee:${BUILT_IN_REFEREE}` };
    const peers = players.flatMap((id) => this.#peers.get(id) ?? []);
    await refereeMatch(
      { senderInfo, clock: runtime.clock, signal: this.signal },
      assignment,
      peers,
      storedMatch(match),
    );
    return match;
  }

  recorded({ round }: FixtureRow): void {
    this.#broadcasts.standings(round);
  }

  roundCompleted(round: number): void {
    this.#broadcasts.roundCompleted(round);
  }

  async completed(): Promise<void> {
    await this.#within(TIMEOUTS_MS.other, this.#broadcasts.leagueCompleted());
    await this.services.leagueV2.findings.flush();
  }

  #within(ms: number, work: Promise<unknown>): Promise<void> {
    return until(this.signal, (done) => {
      void work.then(done);
      return this.services.runtime.clock.after(ms, done);
    });
  }
}

/** A player that registers again has a new token, so the member is read again whenever it sends a different one. */
function tokenCheck(members: Members, { tournamentId, id }: Member): (token: string) => Promise<boolean> {
  let last: { token: string; owned: boolean } | undefined;
  return async (token) => {
    if (last?.token !== token) {
      const owned = (await members.of(tournamentId)).some(
        (each) => each.id === id && holdsToken(each, token),
      );
      last = { token, owned };
    }
    return last.owned;
  };
}

async function checkReachable(peer: Peer): Promise<void> {
  const found = await peer.whyUnreachable().catch(() => null);
  const expected = 'must answer over HTTP when the league starts';
  if (found) peer.note({ message: 'LEAGUE_REGISTER_REQUEST', subject: 'contact_endpoint', found, expected });
}
