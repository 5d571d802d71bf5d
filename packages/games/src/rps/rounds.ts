import { both, leader, other, verdictFor, type Outcome, type Pair } from '@agent-arena/rules';
import { compare, type Hand } from './hands.ts';
import { RPS_FORMAT, type Fault, type Play, type Round, type RpsState } from './state.ts';

export function openRound(state: RpsState, at: number): RpsState {
  return { ...state, phase: 'COMMIT', round: state.round + 1, roundOpenedAt: at };
}

/** Scores the open round as it stands, so one function covers reveals and the whole timeout matrix. */
export function resolveRound(state: RpsState, at: number): RpsState {
  const { plays } = state;
  const faults = both((side) => faultOf(plays[side], state));
  const [a, b] = both((side) => plays[side]?.hand);
  const hands: Pair<Hand> | null = a && b ? [a, b] : null;

  const won = both((side) =>
    hands ? compare(hands[side], hands[other(side)]) === 'WIN' : faults[side] === null,
  );
  const reads = both((side) => hands !== null && plays[side]?.prediction === hands[other(side)]);
  const points = both((side) => Number(won[side]) + Number(reads[side]));
  const score = both((side) => state.score[side] + points[side]);
  const winner = leader(both((side) => Number(won[side])));
  const resolvedAt = new Date(at).toISOString();
  const round: Round = { plays, hands, faults, winner, reads, points, scoreAfter: score, resolvedAt };

  // If the scores are level at four or more, play goes on. Only the last round can end in a draw.
  const decided = Math.max(...score) >= RPS_FORMAT.winScore && leader(score) !== null;
  const phase = decided || state.round >= RPS_FORMAT.maxRounds ? 'FINISHED' : 'INTERVAL';
  return { ...state, phase, plays: [null, null], rounds: [...state.rounds, round], score };
}

function faultOf(play: Play | null, { phase }: RpsState): Fault | null {
  if (!play) return 'COMMIT_TIMEOUT';
  if (phase === 'COMMIT' || play.hand) return null;
  return play.revealed ? 'HASH_MISMATCH' : 'REVEAL_TIMEOUT';
}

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
