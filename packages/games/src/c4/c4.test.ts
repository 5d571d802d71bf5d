import { seededRandom } from '@agent-arena/rules';
import { expect, test } from 'vitest';
import { c4 } from './index.ts';

const start = c4.setup({ seed: '', seats: 2, options: { moveTimeoutSec: 15 }, at: 0 });
const after = (state, move) => c4.move(state, state.moves.length % 2, move, 0).state;
const played = (moves) => [...moves].reduce(after, start);
const choice = (state, level, random = seededRandom('c4')) =>
  c4.house.choose(c4.view(state, null), level, random);

test('the distinct positions to ply 8 are the known ones', () => {
  const counts = [1];
  let states = [start];
  while (counts.length <= 8) {
    const next = states.flatMap((state) => state.legal.map((move) => after(state, move)));
    states = [...new Map(next.map((state) => [state.board.board.join(), state])).values()];
    counts.push(states.length);
  }
  expect(counts).toEqual([1, 7, 49, 238, 1120, 4263, 16422, 54859, 184275]);
});

test.each([
  [
    'a row',
    '0011223',
    [
      [5, 0],
      [5, 1],
      [5, 2],
      [5, 3],
    ],
  ],
  [
    'a column',
    '0101010',
    [
      [2, 0],
      [3, 0],
      [4, 0],
      [5, 0],
    ],
  ],
  [
    'a rising diagonal',
    '01122323363',
    [
      [2, 3],
      [3, 2],
      [4, 1],
      [5, 0],
    ],
  ],
  [
    'a falling diagonal',
    '65544343303',
    [
      [2, 3],
      [3, 4],
      [4, 5],
      [5, 6],
    ],
  ],
])('%s wins, and is marked', (_, moves, line) => {
  expect(c4.outcome(played(moves)).verdicts).toEqual(['WIN', 'LOSE']);
  expect(c4.view(played(moves), null).line).toEqual(line);
});

test('a full column takes no disc, and a full rack draws', () => {
  expect(c4.move(played('000000'), 0, '0', 0).refused).toBe('INVALID_MOVE');
  expect(c4.outcome(played('010101101010232323323232454545545454666666')).verdicts).toEqual(['DRAW', 'DRAW']);
});

test.each(c4.house.levels)('%s takes a win, and blocks one', (level) => {
  expect(choice(played('010101'), level)).toBe('0');
  expect(choice(played('01010'), level)).toBe('0');
});

test.each([
  ['medium', 'easy'],
  ['hard', 'medium'],
])('%s beats %s from the second seat', (stronger, weaker) => {
  const random = seededRandom('duel');
  let state = start;
  while (!c4.outcome(state))
    state = after(state, choice(state, state.moves.length % 2 ? stronger : weaker, random));
  expect(c4.outcome(state).verdicts).toEqual(['LOSE', 'WIN']);
});
