import { distance, type Cells, type Grid, type Point } from '../grid.ts';
import { areasOf, groupsBeside, groupsOf, type Group, type Groups } from '../groups.ts';

export interface Situation {
  grid: Grid;
  cells: Cells;
  /** The mark of the side to move. */
  mark: string;
  last: Point | undefined;
  /** By point: from 1, surely the mover's in the end, to -1. */
  ownership: readonly number[];
}

export interface Candidate {
  point: Point;
  worth: number;
}

/** Ownership beyond which a point's fate is taken as known. */
const SETTLED = 0.75;
/** From the first line inwards, where there is no fight. */
const LINE_WORTH = [-8, -4, 3, 3];

/** Prefers the third and fourth lines, corners first, away from other stones. */
function openingWorth({ grid, cells }: Situation, point: Point): number {
  const room = grid.points.reduce(
    (least, stone) => (cells[stone.index] === '.' ? least : Math.min(least, distance(point, stone))),
    4,
  );
  const nearEdge = (offset: number): boolean => Math.min(offset, grid.size - 1 - offset) < 4;
  const corner = room === 4 && nearEdge(point.row) && nearEdge(point.column) ? 2 : 0;
  const line = LINE_WORTH[point.line - 1] ?? 1;
  return room === 1 ? line / 3 : line + room / 2 + corner;
}

/** Null for a move that does harm or nothing. */
function worthOf(
  situation: Situation,
  groups: Groups,
  area: string | undefined,
  point: Point,
): number | null {
  const { mark, last, ownership } = situation;
  const share = (at: Point | undefined): number => (at && ownership[at.index]) ?? 0;
  const isDead = (enemy: Group): boolean => share(enemy.stones[0]) > 0.5;
  const beside = groupsBeside(groups, point);
  const friends = beside.filter((group) => group.mark === mark);
  const enemies = beside.filter((group) => group.mark !== mark);
  const withLiberties = (among: Group[], count: number): Group[] =>
    among.filter((group) => group.liberties.length === count);
  const stonesIn = (among: Group[]): Point[] => among.flatMap((group) => group.stones);

  const open = point.neighbours.filter((near) => !groups[near.index]);
  const liberties = new Set([point, ...open, ...friends.flatMap((group) => group.liberties)]).size - 1;
  const taken = stonesIn(withLiberties(enemies, 1));
  const threatened = withLiberties(enemies, 2);

  if (taken.length > 0) {
    const around = new Set(taken.flatMap((stone) => groupsBeside(groups, stone)));
    const freed = withLiberties([...around], 1).filter((group) => group.mark === mark);
    return 16 + 3 * (taken.length + stonesIn(freed).length);
  }
  // Only a sacrifice inside its eye takes the last liberties of a dead group.
  if (liberties < 2) return threatened.some(isDead) && stonesIn(friends).length < 6 ? -10 : null;

  const saved = stonesIn(withLiberties(friends, 1)).length;
  // Running to two liberties is often a ladder.
  if (saved > 0 && (liberties > 2 || share(point) > -0.3)) return 14 + 3 * saved;
  if (area === mark && (share(point) > SETTLED || open.length === 0)) return null;
  if (share(point) < -SETTLED && (area !== '.' || enemies.length === 0 || friends.length === 0)) return null;
  if (share(point) > SETTLED && enemies.length === 0) return -20;

  let worth = 8 * (1 - Math.abs(share(point))) + openingWorth(situation, point);
  if (liberties === 2) worth -= 3;
  else {
    worth += Math.min(8, 4 * stonesIn(threatened).length);
    if (liberties > 3 && withLiberties(friends, 2).length > 0) worth += 5;
  }
  if (enemies.length > 0) worth += 2 * Math.min(2, friends.length);
  if (last && distance(point, last) <= 2) worth += 2;
  // The opponent has passed, so the next pass would count its dead stones as alive.
  if (!last && enemies.some(isDead)) worth += 20;
  return worth;
}

/** The moves worth making, rated by rules of thumb. */
export function candidatesOf(situation: Situation, legal: readonly string[]): Candidate[] {
  const { grid, cells } = situation;
  const groups = groupsOf(grid, cells);
  const areas = areasOf(grid, cells);
  return legal.flatMap((move) => {
    const point = grid.named.get(move);
    const worth = point ? worthOf(situation, groups, areas[point.index], point) : null;
    return point && worth !== null ? { point, worth } : [];
  });
}
