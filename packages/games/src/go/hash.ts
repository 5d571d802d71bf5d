import { seededRandom } from '@agent-arena/rules';
import type { Point } from './grid.ts';

const WORD = 2 ** 32;

// Zobrist keys of 53 bits, the most that a JSON number holds. Stored states depend on this seed.
const random = seededRandom('go positions');
const KEYS = Float64Array.from(
  { length: 2 * 19 * 19 },
  () => Math.floor(random() * 2 ** 21) * WORD + random() * WORD,
);

/** The hash of a board once a stone is added to it or taken off. The empty board's is 0. */
export function toggled(hash: number, point: Point, mark: string): number {
  const key = KEYS[2 * point.index + (mark === 'X' ? 0 : 1)] ?? 0;
  return ((hash / WORD) ^ (key / WORD)) * WORD + ((hash ^ key) >>> 0);
}

/** Where `hash` is, or belongs, in an ascending list. */
export function rankOf(hashes: readonly number[], hash: number): number {
  let low = 0;
  let high = hashes.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((hashes[middle] ?? 0) < hash) low = middle + 1;
    else high = middle;
  }
  return low;
}
