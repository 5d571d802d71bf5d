import {
  both,
  other,
  pick,
  refuse,
  replace,
  seededRandom,
  sideOf,
  SIDES,
  verdictFor,
  type Game,
  type Outcome,
  type Pair,
  type Side,
} from '@agent-arena/rules';
import { z } from 'zod';

export const PARITIES = ['even', 'odd'] as const;
export type Parity = (typeof PARITIES)[number];

/** How an outside referee says that a match went. A side with no choice failed to make one. */
export interface EvenOddReport {
  referee: string;
  choices: Pair<Parity | null>;
  drawnNumber: number | null;
  /** After a failure, the side that did not fail, if there is one. */
  survivor: Side | null;
}

export interface EvenOddOptions {
  moveTimeoutSec: number;
  /** Makes the match a record of this report, which its first deadline applies. */
  reported?: EvenOddReport;
}

export interface EvenOddState {
  seed: string;
  options: EvenOddOptions;
  choices: Pair<Parity | null>;
  drawnNumber: number | null;
  failure: { survivor: Side | null; reason: string } | null;
}

export interface EvenOddView {
  chosen: Pair<boolean>;
  /** Until the end, only your own. */
  choices: Pair<Parity | null>;
  drawnNumber: number | null;
  /** The outside referee on whose word the result stands. */
  reportedBy: string | null;
}

export const parityOf = (number: number): Parity => (number % 2 === 0 ? 'even' : 'odd');

function outcome({ choices, drawnNumber, failure }: EvenOddState): Outcome | null {
  const won = (winner: Side | null, reason: string | null): Outcome => ({
    verdicts: both((side) => verdictFor(side, winner)),
    reason,
  });
  if (failure)
    return failure.survivor === null
      ? { verdicts: null, reason: failure.reason }
      : won(failure.survivor, failure.reason);
  if (drawnNumber === null) return null;
  return won(choices[0] === choices[1] ? null : sideOf(choices.indexOf(parityOf(drawnNumber))), null);
}

const toAct = (state: EvenOddState): Side[] =>
  state.options.reported ? [] : SIDES.filter((side) => !state.choices[side]);

export const evenOdd: Game<EvenOddState, Parity, EvenOddView, EvenOddOptions> = {
  id: 'even_odd',
  title: 'Even or odd',
  rules:
    'Both players choose "even" or "odd", unseen by the other. Then a number from 1 to 10 is drawn. ' +
    'If the choices differ, the one that matches the number wins; equal choices draw, right or wrong.',
  seats: { min: 2, max: 2 },
  moveSchema: z.enum(PARITIES, 'must be "even" or "odd", in lower case'),
  house: {
    levels: ['easy'],
    defaultLevel: 'easy',
    choose: (_view, _level, random) => pick(PARITIES, random),
  },
  prose: {
    draw: ({ chosen, choices, drawnNumber }) =>
      [
        ...SIDES.map(
          (side) =>
            `Seat ${side} ${chosen[side] ? `chose ${choices[side] ?? 'in secret'}` : 'has not chosen'}.`,
        ),
        drawnNumber === null ? 'No number is drawn yet.' : `The number is ${drawnNumber}.`,
      ].join(' '),
  },

  options: ({ moveTimeoutSec }) => ({ moveTimeoutSec }),
  setup: ({ seed, options }) => ({ seed, options, choices: [null, null], drawnNumber: null, failure: null }),
  toAct,
  clock: ({ options }) => ({ key: 0, seconds: options.reported ? 0 : options.moveTimeoutSec }),
  legal: (state, seat) => (toAct(state).includes(sideOf(seat)) ? PARITIES : []),
  outcome,

  move(state, seat, choice) {
    if (!toAct(state).includes(sideOf(seat))) return refuse('NOT_YOUR_TURN', 'You have chosen already.');
    const choices = replace(state.choices, sideOf(seat), choice);
    const drawnNumber = choices.every(Boolean)
      ? 1 + Math.floor(seededRandom(`${state.seed}:number`)() * 10)
      : null;
    return { state: { ...state, choices, drawnNumber } };
  },

  expire(state) {
    const { reported } = state.options;
    if (reported) {
      const { choices, drawnNumber, survivor } = reported;
      return {
        ...state,
        choices,
        drawnNumber,
        failure: drawnNumber === null ? { survivor, reason: 'forfeit: technical loss' } : null,
      };
    }
    const survivor = SIDES.find((side) => state.choices[side]) ?? null;
    return { ...state, failure: { survivor, reason: 'forfeit: move timeout' } };
  },

  forfeit: (state, seat, reason) => ({ ...state, failure: { survivor: other(seat), reason } }),

  view(state, audience) {
    const over = outcome(state) !== null;
    return {
      chosen: both((side) => state.choices[side] !== null),
      choices: both((side) => (over || side === audience ? state.choices[side] : null)),
      drawnNumber: state.drawnNumber,
      reportedBy: state.options.reported?.referee ?? null,
    };
  },
};
