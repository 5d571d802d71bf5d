import type { MatchResult, MatchRow } from '@agent-arena/db';
import {
  inspected,
  open,
  reapply,
  type Audience,
  type Entry,
  type Game,
  type Position,
} from '@agent-arena/rules';
import { messageOf } from '../input/user-error.ts';

/** How long a node that cannot read a running match leaves it to the other nodes, after its last entry. */
const LEFT_TO_OTHERS_MS = 15 * 60_000;

/**
 * A match's entries and the position that they lead to. The rules may have gone or changed, or the log may be damaged.
 * The history then has a `fault`: it still holds the entries and the stored result, but it has no views and no turns.
 */
export class MatchHistory {
  readonly entries: Entry[] = [];
  readonly opening: Position;
  position: Position;
  result: MatchResult | null;
  fault: string | undefined;

  constructor(
    readonly row: MatchRow,
    readonly game: Game,
    fault?: string,
  ) {
    const { seed, seats, options, startedAt: at, result } = row;
    const begin = (): Position => open(game, { seed, seats: seats.length, options, at });
    this.fault = fault;
    this.result = result;
    this.opening =
      this.#attempt(() => (result ? begin() : inspected(game, begin))) ?? this.#unreadable(0, at);
    this.position = this.opening;
  }

  /** The position after a stored entry. */
  fold(entry: Entry): Position {
    const { game, position } = this;
    return (
      this.#attempt(() => reapply(game, position, entry)) ?? this.#unreadable(position.seq + 1, entry.at)
    );
  }

  /** Holds the position after the last stored entry against the stored result, which always wins. */
  reconcile(position: Position, result: MatchResult | null): Position {
    const { outcome } = position;
    if (!outcome !== !result || String(outcome?.verdicts) !== String(result?.verdicts))
      this.fault ??= `the rules of ${this.game.id} have changed, and no longer give the stored result`;
    return this.fault ? this.#unreadable(position.seq, position.at, result) : position;
  }

  accept(entry: Entry, position: Position, result: MatchResult | null): void {
    this.entries.push(entry);
    this.position = position;
    this.result = result;
  }

  /** Null if the rules cannot give one. */
  view(audience: Audience, { state }: Position = this.position, onFault?: (error: unknown) => void): unknown {
    try {
      return this.fault ? null : this.game.view(state, audience);
    } catch (error) {
      onFault?.(error);
      return null;
    }
  }

  /** The opening and each later position, with the entry that led to it. An unreadable match has only its last one. */
  *steps(): Generator<[Position, Entry?]> {
    let position = this.opening;
    try {
      for (let seq = 0; seq < this.entries.length && !this.fault; seq++) {
        const entry = this.entries[seq - 1];
        yield [entry ? (position = reapply(this.game, position, entry)) : position, entry];
      }
    } catch {
      // A game that is not deterministic can fail on a second reading. Its last position is still known.
    }
    yield [this.position, this.entries.at(-1)];
  }

  #attempt(compute: () => Position): Position | undefined {
    try {
      return this.fault ? undefined : compute();
    } catch (error) {
      this.fault = messageOf(error);
      return undefined;
    }
  }

  #unreadable(seq: number, at: number, outcome: MatchResult | null = null): Position {
    const turns = this.row.seats.map(() => null);
    return {
      state: null,
      seq,
      at,
      turns,
      clockKey: null,
      deadline: outcome ? null : at + LEFT_TO_OTHERS_MS,
      outcome,
    };
  }
}
