import type { Mark } from '@agent-arena/rules';

export const CELLS = ['0', '1', '2', '3', '4', '5', '6', '7', '8'] as const;
export type Cell = (typeof CELLS)[number];

/** Nine cells, row by row. */
export type Grid = readonly Mark[];

const LINES = [
  [0, 1, 2],
  [3, 4, 5],
  [6, 7, 8],
  [0, 3, 6],
  [1, 4, 7],
  [2, 5, 8],
  [0, 4, 8],
  [2, 4, 6],
] as const;

export function winningLine(grid: Grid): readonly number[] | undefined {
  return LINES.find(([a, b, c]) => grid[a] !== '.' && grid[a] === grid[b] && grid[a] === grid[c]);
}

export function freeCells(grid: Grid): Cell[] {
  return CELLS.filter((_, index) => grid[index] === '.');
}
