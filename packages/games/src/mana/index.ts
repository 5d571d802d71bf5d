import { both, other, sideOf, USUAL_CLOCKS, verdictFor, type Game, type Outcome } from '@agent-arena/rules';
import { act } from './actions.ts';
import { commitReveal, type ManaChoice } from './ceremony.ts';
import { clock, expire, extend, toAct } from './clock.ts';
import { deal } from './deal.ts';
import { house } from './house.ts';
import { moveSchema, type ManaMove } from './moves.ts';
import { narration } from './narration.ts';
import { prose } from './prose.ts';
import { scoreOf, type ManaOptions, type ManaState } from './state.ts';
import { view, type ManaView } from './view.ts';

function outcome({ end, rounds }: ManaState): Outcome | null {
  if (!end) return null;
  const { ending, winner, reason } = end;
  if (ending === 'abandoned') return { verdicts: null, reason };
  return { verdicts: both((side) => verdictFor(side, winner)), reason, scores: [...scoreOf(rounds)] };
}

export const mana: Game<ManaState, ManaMove, ManaView, ManaOptions, ManaChoice> = {
  id: 'mana',
  title: 'Mana',
  rules:
    'Each player has an army of 8 units, hidden until its first reveal. Each round both commit to a unit that has not fought, and then reveal it. ' +
    "The two strike at once, for attack minus the other's defense, and the one with more health left wins the round. " +
    'Boost doubles attack, Shield blocks all damage, and Heal gives a survivor half its full health back. ' +
    'Three round wins take the match; after 5 rounds, more wins do, and then more damage dealt. ' +
    "One clock covers a round's commit and reveal, and missing it forfeits the match.",
  seats: { min: 2, max: 2 },
  moveSchema,

  options: (
    { manaRoundSec = USUAL_CLOCKS.manaRoundSec, manaMatchSec = USUAL_CLOCKS.manaMatchSec },
    _random,
    matchId = '',
  ) => ({
    roundSec: manaRoundSec,
    matchSec: manaMatchSec,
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
