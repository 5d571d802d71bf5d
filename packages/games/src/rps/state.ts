import type { Pair, Side, Timing } from '@agent-arena/rules';
import type { Hand } from './hands.ts';

export const RPS_FORMAT = { format: 'BO7', winScore: 4, maxRounds: 12 } as const;

export type RpsOptions = Pick<Timing, 'readyCheckSec' | 'commitSec' | 'revealSec' | 'roundIntervalSec'>;
export type Phase = 'READY_CHECK' | 'COMMIT' | 'REVEAL' | 'INTERVAL' | 'FINISHED';
export type Fault = 'COMMIT_TIMEOUT' | 'REVEAL_TIMEOUT' | 'HASH_MISMATCH';

/** One side's part in a round, from its commit on. */
export interface Play {
  hash: string;
  prediction: Hand | null;
  revealed: boolean;
  /** Set only by a reveal that matches the hash. */
  hand: Hand | null;
}

export interface Round {
  plays: Pair<Play | null>;
  /** Null when either side forfeited the round. */
  hands: Pair<Hand> | null;
  faults: Pair<Fault | null>;
  winner: Side | null;
  reads: Pair<boolean>;
  points: Pair<number>;
  scoreAfter: Pair<number>;
  /** In ISO 8601, as every later view gives it. */
  resolvedAt: string;
}

export interface RpsState {
  options: RpsOptions;
  phase: Phase;
  ready: Pair<boolean>;
  /** The open round, or the last one between rounds; 0 in the ready check. */
  round: number;
  roundOpenedAt: number | null;
  plays: Pair<Play | null>;
  rounds: readonly Round[];
  score: Pair<number>;
  forfeited: { side: Side; reason: string } | null;
}
