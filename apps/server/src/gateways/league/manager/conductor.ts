import type { Services } from '@agent-arena/api';
import { BUILT_IN_REFEREE, type Member } from '@agent-arena/competitions';
import {
  until,
  type Conductor,
  type Engagement,
  type FixtureRow,
  type Match,
  type Tournament,
} from '@agent-arena/core';
import { catalog } from '@agent-arena/games';
import { officiate, type Assignment } from '../referee/officiate.ts';
import { storedTable } from '../referee/tables.ts';
import { compose, envelope, type Body, type MessageType, type Voice } from '../wire/messages.ts';
import { TIMEOUTS_MS, type CallType } from '../wire/methods.ts';
import { Peer } from '../wire/peer.ts';
import { Mailbox } from './mailbox.ts';
import { LONGEST_MATCH_SEC, OutsideReferees } from './outside-referees.ts';
import { finalWord, pairingOf, roundSummary, standingOf } from './shapes.ts';

export interface LeagueSettings {
  noticeSec: number;
  publicUrl(): string;
}

interface Line {
  member: Member;
  peer: Peer;
  mailbox: Mailbox;
  /** The last announcement's delivery. */
  announced?: Promise<void>;
}

/** How long an invitation waits for that player to have heard the round's announcement. */
const ANNOUNCEMENT_GRACE_MS = 1000;

export function refereeEndpoint(
  tournament: Tournament,
  members: Member[],
  { umpire }: FixtureRow,
  { publicUrl }: LeagueSettings,
): string {
  return (
    members.find(({ id }) => id === umpire)?.endpoint ?? `${publicUrl()}/leagues/${tournament.row.id}/mcp`
  );
}

/** Runs one league.v2 league: the manager's broadcasts, and the built-in referee. */
export class LeagueConductor implements Conductor {
  readonly noticeSec: number;
  readonly #referees: OutsideReferees;
  readonly #lines = new Map<string, Line>();
  readonly #manager: Voice;

  constructor(
    private readonly services: Services,
    private readonly tournament: Tournament,
    private readonly signal: AbortSignal,
    private readonly settings: LeagueSettings,
    private readonly members: Member[],
  ) {
    const { runtime, outbound, leagues } = services;
    const now = (): number => runtime.clock.now();
    this.noticeSec = settings.noticeSec;
    this.#referees = new OutsideReferees(services, tournament, signal);
    this.#manager = { sender: 'league_manager', now };
    for (const member of members) {
      const peer = new Peer({
        ...member,
        outbound,
        now,
        signal,
        note: (finding) => leagues.findings.note(tournament.row.id, member.id, finding),
      });
      this.#lines.set(member.id, { member, peer, mailbox: new Mailbox(peer) });
    }
  }

  async announce(round: number): Promise<void> {
    const { tournament, members, settings } = this;
    if (round === 1) for (const { peer } of this.#lines.values()) void checkReachable(peer);
    const fixtures = tournament.round(round);
    await this.#referees.share(fixtures, await this.services.leagues.members.of(tournament.row.id));
    const matches = fixtures.map((fixture) => ({
      ...pairingOf(tournament, fixture),
      referee_endpoint: refereeEndpoint(tournament, members, fixture, settings),
    }));
    const write = this.#writer('ROUND_ANNOUNCEMENT', {
      league_id: tournament.row.id,
      round_id: round,
      matches,
    });
    for (const line of this.#players()) line.announced = line.mailbox.post('ROUND_ANNOUNCEMENT', write);
  }

  async play(engagement: Engagement): Promise<Match> {
    const { runner, runtime } = this.services;
    const { fixture, matchId, resumed } = engagement;
    const lines = [fixture.a, fixture.b].flatMap((id) => this.#lines.get(id) ?? []);
    const assignment = this.#assignment(fixture, lines);
    const outside = this.#lines.get(fixture.umpire ?? '');
    let match = resumed ? await runner.findIfAny(matchId) : undefined;
    if (!resumed)
      await this.#within(
        ANNOUNCEMENT_GRACE_MS,
        lines.map(({ announced }) => announced),
      );
    if (outside) {
      const message = {
        ...envelope(this.#manager, `conv-${assignment.league_id}-${assignment.match_id}`),
        ...assignment,
      };
      match ??= await this.#referees.delegate(engagement, outside.peer, message);
    }

    const seats = this.tournament.seats(fixture);
    match ??= await runner.start({
      id: matchId,
      game: catalog.even_odd,
      mode: 'league',
      seats,
      timing: { moveTimeoutSec: LONGEST_MATCH_SEC },
    });
    if (match.row.mode === 'reported') return match;
    const whistle = {
      voice: { ...this.#manager, sender: `referee:${BUILT_IN_REFEREE}` },
      clock: runtime.clock,
      signal: this.signal,
    };
    await officiate(
      whistle,
      assignment,
      lines.map(({ peer }) => peer),
      storedTable(match),
    );
    return match;
  }

  recorded({ round }: FixtureRow): void {
    for (const { mailbox } of this.#players())
      void mailbox.post('LEAGUE_STANDINGS_UPDATE', () => this.#standingsLetter(round));
  }

  roundCompleted(round: number): void {
    const write = this.#writer('ROUND_COMPLETED', roundSummary(this.tournament, round));
    for (const { mailbox } of this.#lines.values()) void mailbox.post('ROUND_COMPLETED', write);
  }

  async completed(): Promise<void> {
    const write = this.#writer('LEAGUE_COMPLETED', finalWord(this.tournament));
    await this.#within(
      TIMEOUTS_MS.other,
      [...this.#lines.values()].map(({ mailbox }) => mailbox.post('LEAGUE_COMPLETED', write)),
    );
    await this.services.leagues.findings.flush();
  }

  #players(): Line[] {
    return [...this.#lines.values()].filter(({ member }) => member.role === 'player');
  }

  #writer<Type extends MessageType & CallType>(type: Type, body: Body<Type>): () => string {
    const text = JSON.stringify(compose(this.#manager, type, `conv-${this.tournament.row.id}`, body));
    return () => text;
  }

  /** Encoded once for all who are sent the same table. */
  readonly #standingsLetters = new WeakMap<object, () => string>();

  #standingsLetter(round_id: number): string {
    const { row, standings } = this.tournament;
    const write =
      this.#standingsLetters.get(standings) ??
      this.#writer('LEAGUE_STANDINGS_UPDATE', {
        league_id: row.id,
        round_id,
        standings: standings.map(standingOf),
      });
    this.#standingsLetters.set(standings, write);
    return write();
  }

  #assignment(fixture: FixtureRow, lines: Line[]): Assignment {
    const [player_A_endpoint = '', player_B_endpoint = ''] = lines.map(({ member }) => member.endpoint);
    const own = this.tournament.standings.filter(({ id }) => id === fixture.a || id === fixture.b);
    const records = Object.fromEntries(
      own.map(({ id, wins, losses, draws }) => [id, { wins, losses, draws }]),
    );
    const round = { league_id: this.tournament.row.id, round_id: fixture.round };
    return {
      ...round,
      ...pairingOf(this.tournament, fixture),
      player_A_endpoint,
      player_B_endpoint,
      records,
    };
  }

  #within(ms: number, work: unknown[]): Promise<void> {
    return until(this.signal, (done) => {
      void Promise.all(work).then(done);
      return this.services.runtime.clock.after(ms, done);
    });
  }
}

async function checkReachable(peer: Peer): Promise<void> {
  const found = await peer.whyUnreachable().catch(() => null);
  if (found)
    peer.note({
      message: 'LEAGUE_REGISTER_REQUEST',
      subject: 'contact_endpoint',
      found,
      expected: 'must answer over HTTP when the league starts',
    });
}
