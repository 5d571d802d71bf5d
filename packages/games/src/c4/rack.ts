import type { Mark } from '@agent-arena/rules';

export const ROWS = 6;
export const COLUMNS = ['0', '1', '2', '3', '4', '5', '6'] as const;
export const WIDTH = COLUMNS.length;
export type Column = (typeof COLUMNS)[number];

/** Row 0 is the top. */
export type Rack = readonly (readonly Mark[])[];
export type Slot = readonly [row: number, column: number];

const DIRECTIONS: readonly (readonly [down: number, right: number])[] = [
  [0, 1],
  [1, 0],
  [1, 1],
  [1, -1],
];
const SLOTS = Array.from({ length: ROWS * WIDTH }, (_, cell): Slot => [
  Math.floor(cell / WIDTH),
  cell % WIDTH,
]);

/** Every way to get four in a row. */
export const FOURS: readonly (readonly Slot[])[] = SLOTS.flatMap(([row, column]) =>
  DIRECTIONS.map(([down, right]) =>
    [0, 1, 2, 3].map((step): Slot => [row + down * step, column + right * step]),
  ),
).filter((four) => four.every(([row, column]) => row < ROWS && column >= 0 && column < WIDTH));

/** For each cell, counted row by row, the indexes of the fours that it is part of. */
export const FOURS_AT: readonly (readonly number[])[] = Array.from({ length: ROWS * WIDTH }, (_, cell) =>
  FOURS.flatMap((four, index) => (four.some(([row, column]) => row * WIDTH + column === cell) ? index : [])),
);

/** Where a disc would land; -1 in a full column. */
export function landingRow(rack: Rack, column: number): number {
  return rack.findLastIndex((row) => row[column] === '.');
}

export function fourThrough(rack: Rack, [row, column]: Slot): readonly Slot[] | undefined {
  const mark = rack[row]?.[column];
  const index = FOURS_AT[row * WIDTH + column]?.find((four) =>
    FOURS[four]?.every(([r, c]) => rack[r]?.[c] === mark),
  );
  return index === undefined ? undefined : FOURS[index];
}
