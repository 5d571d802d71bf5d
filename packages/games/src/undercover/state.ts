import { z } from 'zod';
import type { WordPair } from './words.ts';

export const MAX_DESCRIPTION_LENGTH = 200;
export const MAX_ROUNDS = 12;

export type Phase = 'word_assigned' | 'describing' | 'voting' | 'round_end' | 'game_end';
export type Camp = 'civilian' | 'undercover';
export type HostCommand = 'start round' | 'start vote' | 'tally' | `ready clock ${number}`;

export interface UndercoverOptions {
  /** With 0, a round starts only when all are ready or the host starts it. */
  readySec: number;
  speakSec: number;
  voteSec: number;
  pair?: WordPair;
  /** If set, the first word of the pair is the civilians'. Otherwise the seed decides. */
  ordered?: boolean;
  /** The seats among which the undercover is drawn; by default, all. */
  candidates?: number[];
  /** The least time for which the words are shown, so that polling clients see it. */
  holdSec?: number;
}

export interface Description {
  seat: number;
  /** Null for a speaker who was skipped. */
  text: string | null;
  at: number;
}

export interface Tally {
  /** By voter; null for none. */
  votes: (number | null)[];
  top: number[];
  eliminated: number[];
  abstained: number[];
  /** By seat. */
  points: number[];
  at: number;
}

export interface Round {
  order: number[];
  openedAt: number;
  descriptions: Description[];
  tally: Tally | null;
}

export interface UndercoverState {
  seed: string;
  options: UndercoverOptions;
  undercover: number;
  words: Record<Camp, string>;
  phase: Phase;
  /** Seats that are still in. */
  active: number[];
  /** Seats that resigned or were removed. */
  left: number[];
  ready: number[];
  rounds: Round[];
  /** Of the open vote, by voter. */
  votes: (number | null)[];
  scores: number[];
  winner: Camp | null;
  /** Counts the restarts of the ready clock, since a deadline restarts only when its key changes. */
  readyRestarts?: number;
}

/** The game is waiting for groups to be ready, and its ready clock is off. */
export function isUntimed({ phase, options, active, ready }: UndercoverState): boolean {
  const waiting = phase === 'word_assigned' || phase === 'round_end';
  return waiting && options.readySec === 0 && active.some((seat) => !ready.includes(seat));
}

export function speakerOf({ phase, rounds, active }: UndercoverState): number | null {
  const { order = [], descriptions = [] } = phase === 'describing' ? (rounds.at(-1) ?? {}) : {};
  return (
    order.find((seat) => active.includes(seat) && !descriptions.some((said) => said.seat === seat)) ?? null
  );
}

export const moveSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('ready') }),
  z.object({ type: z.literal('describe'), text: z.string().trim().min(1).max(MAX_DESCRIPTION_LENGTH) }),
  z.object({ type: z.literal('vote'), target: z.int() }),
]);

export type UndercoverMove = z.infer<typeof moveSchema>;
