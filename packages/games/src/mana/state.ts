import { both, type Pair, type Side } from '@agent-arena/rules';
import type { Combat, ManaUnit } from './army.ts';
import type { ManaToken } from './commitment.ts';

export const MANA_FORMAT = { winScore: 3, maxRounds: 5 } as const;

export interface ManaOptions {
  roundSec: number;
  matchSec: number;
  /** What the commitments name: the arena's id, or the one that the match has on Nostr. */
  matchId: string;
  /** Without them, each seat is dealt one. */
  tokens?: Pair<ManaToken>;
}

export type ManaPhase = 'COMMIT' | 'REVEAL' | 'FINISHED';
export type ManaEnding =
  'completed' | 'tiebreak' | 'draw' | 'round_timeout' | 'match_timeout' | 'forfeit' | 'abandoned';

export interface ManaRound extends Combat {
  round: number;
  unitIndexes: Pair<number>;
}

export interface ManaState {
  matchId: string;
  matchSeed: string;
  tokens: Pair<ManaToken>;
  armies: Pair<ManaUnit[]>;
  roundSec: number;
  roundOpenedAt: number;
  matchEndsAt: number;
  /** The length of the reveal's own clock, in a round whose second commit came late. */
  revealSec?: number;
  /** The open round, or the last one that was opened. */
  round: number;
  commitments: Pair<string | null>;
  /** The units revealed in the open round. */
  choices: Pair<number | null>;
  rounds: readonly ManaRound[];
  end: { ending: ManaEnding; winner: Side | null; reason: string | null } | null;
}

export function phaseOf({ end, commitments }: ManaState): ManaPhase {
  if (end) return 'FINISHED';
  return commitments.includes(null) ? 'COMMIT' : 'REVEAL';
}

export function scoreOf(rounds: readonly ManaRound[]): Pair<number> {
  return both((side) => rounds.filter(({ winner }) => winner === side).length);
}

export function damageOf(rounds: readonly ManaRound[]): Pair<number> {
  return both((side) => rounds.reduce((sum, { damage }) => sum + damage[side], 0));
}

/** The indexes of the units of `side` that have not fought. */
export function unused(army: readonly ManaUnit[], rounds: readonly ManaRound[], side: Side): number[] {
  return [...army.keys()].filter((index) => rounds.every(({ unitIndexes }) => unitIndexes[side] !== index));
}
