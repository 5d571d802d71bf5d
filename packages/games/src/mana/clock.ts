import { other, SIDES, type GameClock, type Side } from '@agent-arena/rules';
import { phaseOf, type ManaState } from './state.ts';

const matchSecLeft = (state: ManaState): number => (state.matchEndsAt - state.roundOpenedAt) / 1000;

export function toAct(state: ManaState): Side[] {
  const phase = phaseOf(state);
  if (phase === 'FINISHED') return [];
  const made = phase === 'COMMIT' ? state.commitments : state.choices;
  return SIDES.filter((side) => made[side] === null);
}

/** One clock covers a round's commit and its reveal. */
export function clock(state: ManaState): GameClock {
  return { key: state.round, seconds: Math.min(state.roundSec, matchSecLeft(state)) };
}

export function expire(state: ManaState): ManaState {
  const limit = matchSecLeft(state) <= state.roundSec ? 'match' : 'round';
  const [late, alsoLate] = toAct(state);
  const reason = `forfeit: ${limit} timeout`;
  if (late === undefined || alsoLate !== undefined) {
    return { ...state, end: { ending: 'abandoned', winner: null, reason } };
  }
  return { ...state, end: { ending: `${limit}_timeout`, winner: other(late), reason } };
}

/** The open round starts over, and the match gets back the time that the round had run. */
export function extend(state: ManaState, at: number): ManaState {
  return { ...state, roundOpenedAt: at, matchEndsAt: state.matchEndsAt + at - state.roundOpenedAt };
}
