import { BUILT_IN_REFEREE, type Member } from '@agent-arena/competitions';
import {
  CallFailed,
  fixtureId,
  until,
  type Core,
  type Engagement,
  type FixtureRow,
  type Match,
  type Tournament,
} from '@agent-arena/core';
import { catalog, type EvenOddReport } from '@agent-arena/games';
import type { Message } from '../wire/messages.ts';
import { TIMEOUTS_MS } from '../wire/methods.ts';
import type { Peer } from '../wire/peer.ts';

/** Longer than a match in which every try of every call runs out. */
export const LONGEST_MATCH_SEC = 180;
const CHECK_MS = 4000;

/** Hands matches to approved referees, takes their reports, and gives up on one that has gone. */
export class OutsideReferees {
  /** By fixture id. Whoever deletes an entry has decided that fixture: a report, or a takeover. */
  readonly #awaited = new Map<string, (match: Promise<Match>) => void>();
  readonly #failed = new Set<string>();

  constructor(
    private readonly core: Core,
    private readonly tournament: Tournament,
    private readonly signal: AbortSignal,
  ) {}

  /** Shares out a round: each referee up to its capacity, taking turns, and the rest to the built-in one. */
  async share(fixtures: FixtureRow[], members: Member[]): Promise<void> {
    const places = members
      .filter(({ id, approved }) => approved && !this.#failed.has(id))
      .flatMap(({ id, capacity }) => Array.from({ length: capacity }, (_, place) => ({ id, place })))
      .sort((a, b) => a.place - b.place);
    for (const [index, fixture] of fixtures.entries()) {
      const umpire = places[index]?.id ?? null;
      if (umpire !== fixture.umpire) await this.tournament.amend(fixture, { umpire });
    }
  }

  /** The reported match, or undefined once the built-in referee has to take over. */
  async delegate(
    { fixture, resumed }: Engagement,
    peer: Peer,
    assignment: Message,
  ): Promise<Match | undefined> {
    let reported: Promise<Match> | undefined;
    let wake = (): void => undefined;
    this.#awaited.set(fixtureId(fixture), (match) => {
      reported = match;
      wake();
    });

    const { clock } = this.core.runtime;
    const deadline = clock.now() + LONGEST_MATCH_SEC * 1000;
    // After a restart the referee has the match already, and a second assignment would have it played twice.
    let alive = resumed || (await this.#assign(peer, assignment));
    while (alive && !reported && clock.now() < deadline) {
      await until(this.signal, (done) => clock.after(CHECK_MS, (wake = done)));
      alive = reported !== undefined || !(await peer.whyUnreachable());
    }
    if (!this.#awaited.delete(fixtureId(fixture))) return reported;

    this.#failed.add(fixture.umpire ?? '');
    this.core.runtime.log.warn(
      { league: this.tournament.row.id, referee: fixture.umpire },
      'A referee failed, and the built-in one takes over',
    );
    await this.tournament.amend(fixture, { umpire: BUILT_IN_REFEREE });
    return undefined;
  }

  /** Resolves once the report is stored. False if none is awaited for that fixture any more. */
  async accept(fixture: FixtureRow, report: EvenOddReport): Promise<boolean> {
    const deliver = this.#awaited.get(fixtureId(fixture));
    if (!deliver || !fixture.matchId) return false;
    this.#awaited.delete(fixtureId(fixture));
    const seats = this.tournament.seats(fixture);
    const match = this.core.runner.start({
      id: fixture.matchId,
      game: catalog.even_odd,
      mode: 'reported',
      seats,
      options: { reported: report },
    });
    deliver(match);
    await match;
    return true;
  }

  async #assign(peer: Peer, assignment: Message): Promise<boolean> {
    try {
      const { message } = await peer.call('MATCH_ASSIGNMENT', assignment, TIMEOUTS_MS.other);
      return message.status !== 'REJECTED';
    } catch (error) {
      if (!(error instanceof CallFailed)) throw error;
      // Some referees play the whole match before they answer.
      return error.kind === 'timeout';
    }
  }
}
