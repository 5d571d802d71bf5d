import { refuse, replace, type Refusal, type Side, type Step } from '@agent-arena/rules';
import { commitment } from './hands.ts';
import type { RpsMove } from './moves.ts';
import { openRound, resolveRound } from './rounds.ts';
import type { Play, RpsState } from './state.ts';

type Answer = Step<RpsState> | Refusal;

export function ready(state: RpsState, side: Side, at: number): Answer {
  const firstRoundAhead = state.phase !== 'FINISHED' && state.rounds.length === 0;
  if (!firstRoundAhead) {
    return refuse('MATCH_NOT_IN_READY_CHECK', `The ready check is over; the phase is ${state.phase}.`);
  }
  if (state.ready[side]) return refuse('ALREADY_READY', 'You are ready already.');
  const next = { ...state, ready: replace(state.ready, side, true) };
  return { state: next.ready.every(Boolean) ? openRound(next, at) : next };
}

export function commit(state: RpsState, side: Side, move: RpsMove & { type: 'commit' }): Answer {
  if (playIn(state, move.round, side)) {
    return refuse('ALREADY_COMMITTED', `Your first commit for round ${move.round} stands.`);
  }
  if (state.phase !== 'COMMIT' || state.round !== move.round) return notActive(state, move);
  const play = { hash: move.hash, prediction: move.prediction ?? null, revealed: false, hand: null };
  const plays = replace(state.plays, side, play);
  return { state: { ...state, plays, phase: plays.every(Boolean) ? 'REVEAL' : 'COMMIT' } };
}

export function reveal(state: RpsState, side: Side, move: RpsMove & { type: 'reveal' }, at: number): Answer {
  const play = playIn(state, move.round, side);
  if (play?.revealed) return refuse('ALREADY_REVEALED', `Your first reveal for round ${move.round} stands.`);
  if (!play || state.phase !== 'REVEAL' || state.round !== move.round) return notActive(state, move);

  const honest = commitment(move.move, move.salt) === play.hash;
  const plays = replace(state.plays, side, { ...play, revealed: true, hand: honest ? move.move : null });
  const revealed = { ...state, plays };
  const next = plays.every((each) => each?.revealed) ? resolveRound(revealed, at) : revealed;
  if (honest) return { state: next };
  const message = `sha256("{MOVE}:{SALT}") of this reveal is not the hash you committed, so you forfeit round ${move.round}.`;
  return { state: next, penalty: refuse('HASH_MISMATCH', message) };
}

function playIn(state: RpsState, round: number, side: Side): Play | null {
  const plays = state.rounds[round - 1]?.plays ?? (round === state.round ? state.plays : null);
  return plays?.[side] ?? null;
}

function notActive({ round, phase }: RpsState, move: { type: string; round: number }): Refusal {
  const message = `Round ${move.round} takes no ${move.type} now: the match is in round ${round}, phase ${phase}.`;
  return refuse('ROUND_NOT_ACTIVE', message, { currentRound: round, currentPhase: phase });
}
