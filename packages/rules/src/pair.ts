import type { Verdict } from './game.ts';

/** A seat of a two-seat game. */
export type Side = 0 | 1;
export type Pair<T> = readonly [T, T];

export const SIDES: Pair<Side> = [0, 1];

export const sideOf = (seat: number): Side => (seat === 0 ? 0 : 1);
export const other = (seat: number): Side => (seat === 0 ? 1 : 0);
export const both = <T>(make: (side: Side) => T): [T, T] => [make(0), make(1)];

export function replace<T>(pair: Pair<T>, side: Side, value: T): Pair<T> {
  return side === 0 ? [value, pair[1]] : [pair[0], value];
}

/** The side with the higher figure, or null when they are level. */
export function leader([a, b]: Pair<number>): Side | null {
  if (a === b) return null;
  return a > b ? 0 : 1;
}

export function verdictFor(side: Side, winner: Side | null): Verdict {
  if (winner === null) return 'DRAW';
  return winner === side ? 'WIN' : 'LOSE';
}
