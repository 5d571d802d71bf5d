import { other, SIDES, type GameClock, type Side } from '@agent-arena/rules';
import { phaseOf, type ManaState } from './state.ts';

/** The second commit of a round always leaves this long to reveal. */
const REVEAL_SEC = 30;

const matchSecLeft = (state: ManaState): number => (state.matchEndsAt - state.roundOpenedAt) / 1000;

export function toAct(state: ManaState): Side[] {
  const phase = phaseOf(state);
  if (phase === 'FINISHED') return [];
  const made = phase === 'COMMIT' ? state.commitments : state.choices;
  return SIDES.filter((side) => made[side] === null);
}

const roundSecOf = (state: ManaState): number => Math.max(0, Math.min(state.roundSec, matchSecLeft(state)));
const leastRevealSec = (state: ManaState): number => Math.min(REVEAL_SEC, state.roundSec);

/** One clock covers a round's commit and its reveal, unless the reveal has been given its own. */
export function clock(state: ManaState): GameClock {
  const { round, revealSec } = state;
  return revealSec
    ? { key: `${round}:reveal`, seconds: revealSec }
    : { key: round, seconds: roundSecOf(state) };
}

/** Gives the reveal its own clock if the move at `at` was the second commit, and left too little of the round's. */
export function withTimeToReveal(before: ManaState, after: ManaState, at: number): ManaState {
  if (phaseOf(after) === phaseOf(before)) return after;
  const deadline = after.roundOpenedAt + Math.round(roundSecOf(after) * 1000);
  const late = phaseOf(after) === 'REVEAL' && deadline - at < Math.round(leastRevealSec(after) * 1000);
  return { ...after, revealSec: late ? leastRevealSec(after) : undefined };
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
  const next = { ...state, roundOpenedAt: at, matchEndsAt: state.matchEndsAt + at - state.roundOpenedAt };
  return state.revealSec ? { ...next, revealSec: Math.max(leastRevealSec(state), roundSecOf(next)) } : next;
}
