import type { Audience } from '@agent-arena/rules';
import { isUntimed, speakerOf, type Camp, type Phase, type Round, type UndercoverState } from './state.ts';

export interface UndercoverView {
  phase: Phase;
  /** Yours; null for a spectator. Nobody is told their role. */
  seat: number | null;
  word: string | null;
  active: number[];
  ready: number[];
  speaker: number | null;
  /** Who has voted in the open vote. Their choices appear only in the round's tally. */
  voted: number[];
  rounds: Round[];
  scores: number[];
  /** Present while a room waits for ready with its clock off. The deadline then decides nothing. */
  untimed?: true;
  /** Null until the end. */
  reveal: { winner: Camp | null; undercover: number; words: Record<Camp, string> } | null;
}

export function view(state: UndercoverState, seat: Audience): UndercoverView {
  const { phase, active, ready, votes, rounds, scores, winner, undercover, words } = state;
  return {
    phase,
    seat,
    word: seat === null ? null : words[seat === undercover ? 'undercover' : 'civilian'],
    active,
    ready,
    speaker: speakerOf(state),
    voted: active.filter((voter) => votes[voter] !== null),
    rounds,
    scores,
    ...(isUntimed(state) && { untimed: true }),
    reveal: phase === 'game_end' ? { winner, undercover, words } : null,
  };
}
