import { both, leader, other, verdictFor, type Outcome } from '@agent-arena/rules';
import type { RpsState } from './state.ts';

const READY_FORFEIT_ELO = 15;

export function outcome({ phase, ready, rounds, score, forfeited }: RpsState): Outcome | null {
  if (phase !== 'FINISHED') return null;
  if (!forfeited && rounds.length === 0) {
    // Only a side that kept the other waiting pays.
    const penalties = both((side) => (ready[other(side)] ? READY_FORFEIT_ELO : 0));
    return { verdicts: null, reason: 'READY_TIMEOUT', penalties };
  }
  const winner = forfeited ? other(forfeited.side) : leader(score);
  return {
    verdicts: both((side) => verdictFor(side, winner)),
    reason: forfeited?.reason ?? null,
    scores: [...score],
    tallies: both((side) => ({
      rounds: rounds.length,
      hands: rounds.filter((round) => round.plays[side]?.hand).length,
      reads: rounds.filter((round) => round.reads[side]).length,
    })),
  };
}
