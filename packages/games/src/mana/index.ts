import {
  both,
  isRefusal,
  other,
  ownClock,
  sideOf,
  verdictFor,
  type Game,
  type Outcome,
} from '@agent-arena/rules';
import { act, moveSchema, type ManaMove } from './actions.ts';
import { clock, expire, extend, toAct, withTimeToReveal } from './clock.ts';
import { commitReveal, type ManaChoice } from './commit-reveal.ts';
import { deal } from './deal.ts';
import { house } from './house.ts';
import { prose } from './prose.ts';
import { MANA_FORMAT, scoreOf, type ManaOptions, type ManaState } from './state.ts';
import { narration, view, type ManaView } from './view.ts';

function outcome({ end, rounds }: ManaState): Outcome | null {
  if (!end) return null;
  const { ending, winner, reason } = end;
  if (ending === 'abandoned') return { verdicts: null, reason };
  return { verdicts: both((side) => verdictFor(side, winner)), reason, scores: [...scoreOf(rounds)] };
}

const version1: Game<ManaState, ManaMove, ManaView, ManaOptions, ManaChoice> = {
  id: 'mana',
  title: 'Mana',
  rules:
    'Each player has an army of 8 units, hidden until its first reveal. Each round both commit to a unit that has not fought, and then reveal it. ' +
    "The two strike at once, for attack minus the other's defense, and the one with more health left wins the round. " +
    'Boost doubles attack, Shield blocks all damage, and Heal gives a survivor half its full health back. ' +
    'Three round wins take the match; after 5 rounds, more wins do, and then more damage dealt. ' +
    "One clock covers a round's commit and reveal, and missing it forfeits the match. " +
    "The second commit always leaves 30 s to reveal, or a whole round's time if that is shorter.",
  seats: { min: 2, max: 2 },
  moveSchema,

  options: (timing, _random, matchId = '') => ({
    roundSec: ownClock(timing, 'manaRoundSec', 300),
    // A longer clock stretches the match's too, with a round to spare, so that it cuts no round short.
    matchSec: Math.max(timing.manaMatchSec ?? 1800, (timing.clockSec ?? 0) * (MANA_FORMAT.maxRounds + 1)),
    matchId,
  }),
  setup: ({ seed, options, at }) => deal(seed, options, at),
  toAct,
  clock,
  move: (state, seat, move, at) => act(state, sideOf(seat), move, at),
  expire,
  extend,
  forfeit: (state, seat, reason) => ({ ...state, end: { ending: 'forfeit', winner: other(seat), reason } }),

  legal: () => null,
  outcome,
  view,
  house,
  commitReveal,
  narration,
  prose,
};

/** In version 1, a late commit leaves only the rest of the round's clock for the reveal. */
export const mana: typeof version1 = {
  ...version1,
  version: 2,
  earlier: [version1],
  replaysAsEarlier: true,
  move(state, seat, move, at) {
    const step = version1.move(state, seat, move, at);
    return isRefusal(step) ? step : { state: withTimeToReveal(state, step.state, at) };
  },
};
