import { refuse, type Game } from '@agent-arena/rules';
import { z } from 'zod';

interface State {
  seats: number;
  laps: number;
  words: string[];
  loser: number | null;
}

const toMove = ({ words, seats }: State): number => words.length % seats;

/** A game for testing the engine alone: two to ten seats each say a word in turn, for two laps. Seat 0 wins. */
export const relayRace: Game<State, string, { words: string[] }, { laps: number }> = {
  id: 'relay',
  title: 'Relay race',
  rules: 'Say any word in your turn.',
  seats: { min: 2, max: 10 },
  moveSchema: z.string(),
  options: () => ({ laps: 2 }),
  setup: ({ seats, options }) => ({ seats, laps: options.laps, words: [], loser: null }),
  toAct: (state) => [toMove(state)],
  clock: ({ words }) => ({ key: words.length, seconds: 10 }),
  move: (state, seat, word) =>
    seat === toMove(state)
      ? { state: { ...state, words: [...state.words, word] } }
      : refuse('NOT_YOUR_TURN', 'Wait.'),
  expire: (state) => ({ ...state, loser: toMove(state) }),
  forfeit: (state, seat) => ({ ...state, loser: seat }),
  outcome({ seats, laps, words, loser }) {
    if (loser === null && words.length < seats * laps) return null;
    const wins = (seat: number): boolean => (loser === null ? seat === 0 : seat !== loser);
    const verdicts = Array.from({ length: seats }, (_, seat) => (wins(seat) ? 'WIN' : 'LOSE'));
    return { verdicts, reason: loser === null ? null : 'forfeit' };
  },
  view: ({ words }) => ({ words }),
  legal: () => null,
  house: { levels: ['easy'], defaultLevel: 'easy', choose: () => 'go' },
};
