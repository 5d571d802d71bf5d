import type { Pair } from './pair.ts';

export type Mark = 'X' | 'O' | '.';

/** By side. */
export const MARKS: Pair<Mark> = ['X', 'O'];

type Labels = readonly (string | number)[];

/** Rows of marks under their columns' labels, and beside their own if they have any. */
export function diagram(rows: readonly (readonly string[])[], columns: Labels, labels: Labels = []): string {
  const width = Math.max(0, ...labels.map((label) => String(label).length));
  const line = (label: string | number, marks: Labels): string =>
    [...(width > 0 ? [String(label).padStart(width)] : []), ...marks].join(' ');
  return [line('', columns), ...rows.map((marks, row) => line(labels[row] ?? '', marks))].join('\n');
}

/** Who has which side, and the last move. */
export function caption(sides: readonly [string, string], moves: readonly string[]): string {
  const last =
    moves.length > 0 ? `Last move: ${moves.at(-1)}, by ${sides[(moves.length - 1) % 2]}.` : 'No move yet.';
  return `Seat 0 is ${sides[0]}, seat 1 is ${sides[1]}. ${last}`;
}
