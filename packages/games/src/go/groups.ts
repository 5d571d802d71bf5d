import { both, MARKS, type Pair } from '@agent-arena/rules';
import { KOMI, type Cells, type Grid, type Point } from './grid.ts';

/** Connected stones of one colour. */
export interface Group {
  mark: string;
  stones: Point[];
  liberties: Point[];
}

/** By point index; an empty point has none. */
export type Groups = readonly (Group | undefined)[];

/** Finds the groups that hold `seeds`, by default all of them, visiting each stone once. */
export function groupsOf(grid: Grid, cells: Cells, seeds = grid.points): Groups {
  const groups = new Array<Group | undefined>(cells.length);
  const countedFor = new Array<Group | undefined>(cells.length);
  for (const seed of seeds) {
    const mark = cells.charAt(seed.index);
    if (mark === '.' || groups[seed.index]) continue;
    const group: Group = { mark, stones: [seed], liberties: [] };
    groups[seed.index] = group;
    for (const stone of group.stones) {
      for (const near of stone.neighbours) {
        if (groups[near.index]) continue;
        const found = cells[near.index];
        if (found === mark) {
          groups[near.index] = group;
          group.stones.push(near);
        } else if (found === '.' && countedFor[near.index] !== group) {
          countedFor[near.index] = group;
          group.liberties.push(near);
        }
      }
    }
  }
  return groups;
}

export function groupsBeside(groups: Groups, point: Point): Group[] {
  const beside: Group[] = [];
  for (const near of point.neighbours) {
    const group = groups[near.index];
    if (group && !beside.includes(group)) beside.push(group);
  }
  return beside;
}

export const capturedBy = (groups: Groups, point: Point, mark: string): Group[] =>
  groupsBeside(groups, point).filter((group) => group.mark !== mark && group.liberties.length === 1);

/** The board with every empty region that touches just one colour filled with that colour. */
export function areasOf(grid: Grid, cells: Cells): string[] {
  const areas = cells.split('');
  const visited = new Set<number>();
  for (const seed of grid.points) {
    if (cells[seed.index] !== '.' || visited.has(seed.index)) continue;
    const region = new Set([seed]);
    const borders = new Set<string>();
    for (const point of region) {
      visited.add(point.index);
      for (const near of point.neighbours) {
        if (cells[near.index] === '.') region.add(near);
        else borders.add(cells.charAt(near.index));
      }
    }
    const [owner, rival] = borders;
    if (owner && !rival) for (const point of region) areas[point.index] = owner;
  }
  return areas;
}

export function scoresOf(grid: Grid, cells: Cells): Pair<number> {
  const areas = areasOf(grid, cells);
  return both((side) => areas.filter((mark) => mark === MARKS[side]).length + side * KOMI);
}
