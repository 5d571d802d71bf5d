import { pick, seededRandom } from '@agent-arena/rules';
import { expect, test } from 'vitest';
import { gridOf } from '../grid.ts';
import { go, go19 } from '../index.ts';
import { after, statesOf } from '../testing/play.ts';

const choice = (game, state, level, random = seededRandom('house')) =>
  game.house.choose(game.view(state, null), level, random);
const reply = (moves, level = 'medium') => choice(go, after(go, moves.split(' ')), level);

test.each([
  ['go', 'easy', 0],
  ['go', 'medium', 0],
  ['go', 'medium', 1],
  ['go19', 'easy', 1],
])('at %s, %s in seat %i beats a random player and ends by passing', (id, level, seat) => {
  const game = { go, go19 }[id];
  const random = seededRandom(`${level}${seat}`);
  const last = statesOf(game, (state) =>
    state.moves.length % 2 === seat ? choice(game, state, level, random) : pick(state.legal, random),
  ).at(-1);
  expect(game.outcome(last).verdicts[seat]).toBe('WIN');
  expect(last.moves.slice(-2)).toEqual(['pass', 'pass']);
});

test('captures, and saves its stones from atari', () => {
  expect(reply('D5 E5 F5 A1 E6 J1')).toBe('E4');
  expect(reply('D5 E5 F5 C7 E6')).toBe('E4');
});

test('opens away from the edge, the same way for the same random numbers', () => {
  for (const game of [go, go19]) {
    const { named } = gridOf(game === go ? 9 : 19);
    expect(named.get(choice(game, after(game, []), 'medium')).line).toBeGreaterThan(2);
  }
  expect(reply('E5', 'hard')).toBe(reply('E5', 'hard'));
});

test('takes dead stones off before it passes', () => {
  const walls = [...'123456789'].flatMap((row) => [`E${row}`, `F${row}`]);
  let state = after(go, [...walls, 'pass', 'A1']);
  while (!state.ending)
    state = after(go, [state.moves.length % 2 ? 'pass' : choice(go, state, 'medium')], state);
  expect(state.board.captures).toEqual([1, 0]);
  expect(go.outcome(state).verdicts[0]).toBe('WIN');
});

test('answers a pass with a pass only when ahead', () => {
  expect(reply('pass')).toBe('pass');
  expect(reply('E5 C3 pass')).toBe('pass');
  expect(reply('E5 C3 G7 pass')).not.toBe('pass');
});
