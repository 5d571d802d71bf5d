import { MARKS, other, SIDES, type Side } from '@agent-arena/rules';
import { FOURS, FOURS_AT, landingRow, ROWS, WIDTH, type Rack } from './rack.ts';

const WIN = 100_000;
/** The value of a line of four in which only one side has discs, by the number of those discs. */
const PROMISE = [0, 1, 6, 30, 0];
const CENTRE_FIRST = [3, 2, 4, 1, 5, 0, 6];

/** Alpha-beta over counts of discs in each four, which a drop updates along with the evaluation. */
export class Search {
  nodes = 0;
  readonly #discs = [new Int8Array(FOURS.length), new Int8Array(FOURS.length)] as const;
  readonly #landing: number[];
  /** From side 0's point of view. */
  #balance = 0;

  constructor(rack: Rack) {
    this.#landing = Array.from({ length: WIDTH }, (_, column) => landingRow(rack, column));
    for (const side of SIDES) {
      rack.flat().forEach((mark, cell) => mark === MARKS[side] && this.#count(cell, side, 1));
    }
  }

  /** What dropping in `column` is worth to `side`, exactly if that lies between `floor` and `ceiling`. */
  worth(column: number, side: Side, depth: number, floor = -Infinity, ceiling = Infinity): number {
    this.nodes++;
    const row = this.#landing[column] ?? ROWS;
    const won = this.#count(row * WIDTH + column, side, 1);
    this.#landing[column] = row - 1;
    const value = won ? WIN + depth : -this.#best(other(side), depth - 1, -ceiling, -floor);
    this.#landing[column] = row;
    this.#count(row * WIDTH + column, side, -1);
    return value;
  }

  #best(side: Side, depth: number, floor: number, ceiling: number): number {
    if (depth === 0) return side === 0 ? this.#balance : -this.#balance;
    let best = -Infinity;
    for (const column of CENTRE_FIRST) {
      if (this.#landing[column] === -1) continue;
      best = Math.max(best, this.worth(column, side, depth, Math.max(floor, best), ceiling));
      if (best >= ceiling) break;
    }
    return best === -Infinity ? 0 : best;
  }

  /** Adds or removes a disc. True if that completes a four. */
  #count(cell: number, side: Side, change: 1 | -1): boolean {
    let completed = false;
    for (const four of FOURS_AT[cell] ?? []) {
      const discs = (this.#discs[side][four] ?? 0) + change;
      this.#balance -= this.#promise(four);
      this.#discs[side][four] = discs;
      this.#balance += this.#promise(four);
      completed ||= discs === 4;
    }
    return completed;
  }

  #promise(four: number): number {
    const x = this.#discs[0][four] ?? 0;
    const o = this.#discs[1][four] ?? 0;
    return x > 0 && o > 0 ? 0 : (PROMISE[x] ?? 0) - (PROMISE[o] ?? 0);
  }
}
