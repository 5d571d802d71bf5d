import type { Cells, Grid, Point } from './grid.ts';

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
