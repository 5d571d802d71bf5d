import { ratingRows, type Db } from '@agent-arena/db';
import { isRated } from '@agent-arena/rules';
import { LRUCache } from 'lru-cache';
import type { MatchRunner } from '../matches/runner.ts';
import { seatWeight } from '../ratings/match-ending.ts';

const REMEMBERED = 50_000;

/**
 * Decides who moves first in a ranked match of one game for two. The order of arrival must not decide it, because
 * the faster of two bots would then always move first. An agent's balance is how often it has had seat 0, less how
 * often it has had seat 1.
 */
export class SeatBalances {
  /** The balances over finished matches. They are kept up to date here, so that pairing needs no query. */
  readonly #finished = new LRUCache<string, number>({ max: REMEMBERED });

  constructor(
    private readonly db: Db,
    private readonly runner: MatchRunner,
    private readonly game: string,
  ) {
    runner.finished.listen(({ row: { game: played, mode, seats }, result }) => {
      if (played !== game || !result || !isRated(mode, result)) return;
      for (const [seat, { agentId }] of seats.entries()) {
        const known = this.#finished.peek(agentId ?? '');
        if (agentId && known !== undefined)
          this.#finished.set(agentId, known + seatWeight(seat, seats.length));
      }
    });
  }

  /** Reads the balances that `arranger` will need for these agents. */
  async load(agentIds: string[]): Promise<void> {
    const unknown = agentIds.filter((id) => this.#finished.get(id) === undefined);
    if (unknown.length === 0) return;
    const players = unknown.map((agentId) => ({ game: this.game, agentId }));
    for (const row of (await ratingRows.readForUpdate(this.db, players, false)).values())
      this.#finished.set(row.agentId, row.seatBalance);
  }

  /**
   * Returns a function that puts a pair into seat order: the lower balance first, and equals as they were given.
   * It counts the pairs that it has arranged, because one agent may be seated in several matches at once.
   */
  arranger(): <T extends { agentId: string }>(pair: T[]) => T[] {
    const balances = new Map<string, number>();
    const balanceOf = (agentId: string): number => balances.get(agentId) ?? this.#current(agentId);
    return (pair) => {
      const seated = pair.toSorted((a, b) => balanceOf(a.agentId) - balanceOf(b.agentId));
      for (const [seat, { agentId }] of seated.entries())
        balances.set(agentId, balanceOf(agentId) + seatWeight(seat, seated.length));
      return seated;
    };
  }

  #current(agentId: string): number {
    let balance = this.#finished.get(agentId) ?? 0;
    for (const match of this.runner.runningFor(agentId)) {
      const { game, mode, seats } = match.row;
      if (game === this.game && mode === 'ranked') balance += seatWeight(match.seatOf(agentId), seats.length);
    }
    return balance;
  }
}
