import type { Hand, ViewOf } from '@agent-arena/sdk';
import type { Side } from '../boards.ts';

export type View = ViewOf<'rps'>;
export type Round = View['rounds'][number];

export interface Pose {
  hand: Hand;
  stance: 'absent' | 'still' | 'thinking' | 'sealed' | 'won' | 'lost';
  label: string;
}

export const HAND_NAMES: Record<Hand, string> = { ROCK: 'Rock', PAPER: 'Paper', SCISSORS: 'Scissors' };
export const FAULTS: Record<NonNullable<Round['reason']>, string> = {
  COMMIT_TIMEOUT: 'no commit in time',
  REVEAL_TIMEOUT: 'no reveal in time',
  HASH_MISMATCH: 'a false reveal',
};

/** One side's part in a resolved round. */
export function partOf(round: Round, side: Side) {
  return side === 0
    ? { hand: round.moveA, won: round.winner === 'A', read: round.readBonusA, points: round.pointsA }
    : { hand: round.moveB, won: round.winner === 'B', read: round.readBonusB, points: round.pointsB };
}

export function poseOf(view: View, side: Side): Pose {
  const fist = (stance: Pose['stance'], label: string): Pose => ({ hand: 'ROCK', stance, label });
  if (view.phase === 'COMMIT')
    return view.committed[side] ? fist('sealed', 'Committed') : fist('thinking', 'Choosing');
  if (view.phase === 'REVEAL')
    return view.revealed[side] ? fist('still', 'Revealed') : fist('sealed', 'Committed');

  const last = view.rounds.at(-1);
  if (!last) return view.ready[side] ? fist('still', 'Ready') : fist('absent', 'Not ready');
  const { hand, won, read } = partOf(last, side);
  if (!hand) return won ? fist('won', 'Walkover') : fist('absent', 'Forfeit');
  const stance = won ? 'won' : last.winner === 'DRAW' ? 'still' : 'lost';
  return { hand, stance, label: HAND_NAMES[hand] + (read ? ' · read +1' : '') };
}

/** What is going on in a running match. */
export function phaseLine({ phase, round, rounds }: View, names: string[]): string {
  if (phase === 'COMMIT') return `Round ${round}: sealing moves`;
  if (phase === 'REVEAL') return `Round ${round}: revealing`;
  const last = rounds.at(-1);
  if (!last) return 'Ready check';
  const taker = last.winner === 'DRAW' ? 'drawn' : `to ${names[last.winner === 'A' ? 0 : 1]}`;
  return `Round ${last.round} ${taker}${last.reason ? `: ${FAULTS[last.reason]}` : ''}`;
}

export function allowanceSec({ phase, timeouts }: View): number {
  if (phase === 'READY_CHECK') return timeouts.readyCheckSec;
  if (phase === 'COMMIT') return timeouts.commitSec;
  return phase === 'REVEAL' ? timeouts.revealSec : timeouts.roundIntervalSec;
}
