import { both, MARKS, seededRandom, type Pair, type Side } from '@agent-arena/rules';
import { PASS, pointNamed, type Cells, type Grid, type Point } from './grid.ts';
import { capturedBy, groupsOf, type Group } from './groups.ts';

export interface Position {
  cells: Cells;
  hash: number;
  /** The hash of every board so far, ascending, so that superko is a binary search. */
  seen: readonly number[];
  /** Stones that each side has taken. */
  captures: Pair<number>;
  /** Passes since the last stone. */
  passes: number;
  plies: number;
}

export function emptyPosition({ points }: Grid): Position {
  return { cells: '.'.repeat(points.length), hash: 0, seen: [0], captures: [0, 0], passes: 0, plies: 0 };
}

function hashAfter(before: number, point: Point, mark: string, captured: readonly Group[]): number {
  let hash = toggled(before, point, mark);
  for (const group of captured) for (const stone of group.stones) hash = toggled(hash, stone, group.mark);
  return hash;
}

export function play(grid: Grid, position: Position, move: string, side: Side): Position {
  const plies = position.plies + 1;
  if (move === PASS) return { ...position, passes: position.passes + 1, plies };

  const [point, mark] = [pointNamed(grid, move), MARKS[side]];
  const captured = capturedBy(groupsOf(grid, position.cells, point.neighbours), point, mark);
  const taken = captured.flatMap((group) => group.stones);
  const cells = position.cells.split('');
  cells[point.index] = mark;
  for (const stone of taken) cells[stone.index] = '.';
  const hash = hashAfter(position.hash, point, mark, captured);
  return {
    cells: cells.join(''),
    hash,
    seen: position.seen.toSpliced(rankOf(position.seen, hash), 0, hash),
    captures: both((taker) => position.captures[taker] + (taker === side ? taken.length : 0)),
    passes: 0,
    plies,
  };
}

export function legalMoves(grid: Grid, { cells, hash, seen }: Position, side: Side): string[] {
  const mark = MARKS[side];
  const groups = groupsOf(grid, cells);
  const legal: string[] = [];
  for (const point of grid.points) {
    if (groups[point.index]) continue;
    let breathes = false;
    let captures = false;
    for (const near of point.neighbours) {
      const group = groups[near.index];
      if (!group) breathes = true;
      else if (group.mark === mark) breathes ||= group.liberties.length > 1;
      else captures ||= group.liberties.length === 1;
    }
    if (!breathes && !captures) continue;
    const next = captures
      ? hashAfter(hash, point, mark, capturedBy(groups, point, mark))
      : toggled(hash, point, mark);
    if (seen[rankOf(seen, next)] !== next) legal.push(point.name);
  }
  legal.push(PASS);
  return legal;
}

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
