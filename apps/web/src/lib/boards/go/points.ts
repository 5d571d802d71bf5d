import type { ViewOf } from '@agent-arena/sdk';

export interface Point {
  name: string;
  row: number;
  column: number;
  mark: 'X' | 'O' | '.';
}

export const LETTERS = 'ABCDEFGHJKLMNOPQRST';

export function pointsOf(board: ViewOf<'go'>['board']): Point[] {
  return board.flatMap((marks, row) =>
    marks.map((mark, column) => ({ name: `${LETTERS[column]}${board.length - row}`, row, column, mark })),
  );
}

/** The width of the margin that holds the coordinates, measured in stones. */
export function marginOf(size: number): number {
  return size / 20;
}

/** The star points, as `[row, column]`. */
export function starsOf(size: number): [number, number][] {
  const middle = (size - 1) / 2;
  const lines = size > 9 ? [3, middle, size - 4] : [2, size - 3];
  return [
    [middle, middle],
    ...lines.flatMap((row) => lines.map((column): [number, number] => [row, column])),
  ];
}
