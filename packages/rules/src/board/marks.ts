import type { Pair } from '../pair.ts';

export type Mark = 'X' | 'O' | '.';

/** By side. */
export const MARKS: Pair<Mark> = ['X', 'O'];
