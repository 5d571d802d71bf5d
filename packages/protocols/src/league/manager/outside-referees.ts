import {
  CallFailed,
  until,
  type Core,
  type FixtureMatch,
  type Match,
  type Tournament,
} from '@agent-arena/core';
import type { FixtureRow } from '@agent-arena/db';
import { shown } from '../conformance/deviations.ts';
import { BUILT_IN_REFEREE, type Member } from '../members.ts';
import type { Message } from '../wire/messages.ts';
import { TIMEOUTS_MS } from '../wire/methods.ts';
import type { Peer } from '../wire/peer.ts';

/** This is longer than a match in which every attempt of every call times out. */
export const LONGEST_MATCH_SEC = 180;
const CHECK_MS = 4000;

/** Hands matches to approved referees, waits for their reports, and gives up on one that has gone. */
export class OutsideReferees {
  readonly #failed = new Set<string>();

  constructor(
    private readonly core: Core,
    private readonly tournament: Tournament,
    private readonly signal: AbortSignal,
  ) {}

  /**
   * Assigns a round's fixtures to the approved referees in turn, up to their capacity. The built-in referee gets
   * the rest.
   */
  async share(fixtures: FixtureRow[], members: Member[]): Promise<void> {
    const places = members
      .filter(({ id, approved }) => approved && !this.#failed.has(id))
      .flatMap(({ id, capacity }) => Array.from({ length: capacity }, (_, place) => ({ id, place })))
      .sort((a, b) => a.place - b.place);
    for (const [index, fixture] of fixtures.entries()) {
      const referee = places[index]?.id ?? null;
      if (referee !== fixture.referee) await this.tournament.amend(fixture, { referee });
    }
  }

  /** The reported match, or undefined once the built-in referee has to take over. */
  async delegate(
    { fixture, matchId, resumed }: FixtureMatch,
    peer: Peer,
    assignment: Message,
  ): Promise<Match | undefined> {
    const { runner, runtime } = this.core;
    const { clock, log } = runtime;
    const deadline = clock.now() + LONGEST_MATCH_SEC * 1000;
    // After a restart the referee has the match already, and a second assignment would have it played twice.
    let alive = resumed || (await this.#assign(peer, assignment));
    let reported = await runner.findIfAny(matchId);
    while (alive && !reported && clock.now() < deadline) {
      await until(this.signal, (done) => {
        const cancels = [
          clock.after(CHECK_MS, done),
          runner.started.listen(({ id }) => id === matchId && done()),
        ];
        if (runner.inMemory(matchId)) done();
        return () => cancels.forEach((cancel) => cancel());
      });
      alive = runner.inMemory(matchId) !== undefined || !(await peer.whyUnreachable());
      reported = await runner.findIfAny(matchId);
    }
    if (reported) return reported;

    this.#failed.add(fixture.referee ?? '');
    log.warn(
      { league: this.tournament.row.id, referee: fixture.referee },
      'A referee failed, and the built-in one takes over',
    );
    await this.tournament.amend(fixture, { referee: BUILT_IN_REFEREE });
    return undefined;
  }

  async #assign(peer: Peer, assignment: Message): Promise<boolean> {
    let found: string;
    try {
      const { message } = await peer.call('MATCH_ASSIGNMENT', assignment, TIMEOUTS_MS.other);
      if (message.status !== 'REJECTED') return true;
      found = `REJECTED, with the reason ${shown(message.reason)}`;
    } catch (error) {
      if (!(error instanceof CallFailed)) throw error;
      // Some referees play the whole match before they answer.
      if (error.kind === 'timeout') return true;
      found = error.message;
    }
    const expected = 'must take the match, or the built-in referee takes over';
    peer.note({ message: 'MATCH_ASSIGNMENT', subject: 'answer', found, expected });
    return false;
  }
}
