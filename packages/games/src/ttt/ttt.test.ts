import { seededRandom } from '@agent-arena/rules';
import { expect, test } from 'vitest';
import { ttt } from './index.ts';

const start = ttt.setup({ seed: '', seats: 2, options: { moveTimeoutSec: 15 }, at: 0 });
const after = (state, move) => ttt.move(state, state.moves.length % 2, move, 0).state;

test('there are 255,168 games and 5,478 positions', () => {
  const endings = { WIN: 0, LOSE: 0, DRAW: 0 };
  const positions = new Set();
  (function walk(state) {
    positions.add(state.board.join(''));
    const outcome = ttt.outcome(state);
    if (outcome) endings[outcome.verdicts[0]]++;
    for (const move of state.legal) walk(after(state, move));
  })(start);
  expect(endings).toEqual({ WIN: 131_184, LOSE: 77_904, DRAW: 46_080 });
  expect(positions.size).toBe(5478);
});

test('the hard house bot plays a best move in every position', () => {
  const random = seededRandom('ttt');
  const values = new Map();
  function value(state) {
    const key = state.board.join('');
    if (values.has(key)) return values.get(key);
    const outcome = ttt.outcome(state);
    const worths = new Map(state.legal.map((move) => [move, 0 - value(after(state, move))]));
    const best = outcome ? -Number(outcome.verdicts.includes('WIN')) : Math.max(...worths.values());
    if (!outcome) expect(worths.get(ttt.house.choose(ttt.view(state, null), 'hard', random)), key).toBe(best);
    values.set(key, best);
    return best;
  }
  expect(value(start)).toBe(0);
});

test('only a legal token is a move, and the view marks the winning line', () => {
  expect(ttt.moveSchema.parse(4)).toBe('4');
  for (const move of ['04', '+4', ' 4', '9', ''])
    expect(ttt.move(start, 0, move, 0).refused).toBe('INVALID_MOVE');
  const won = ['0', '3', '1', '4', '2'].reduce(after, start);
  expect(ttt.view(won, null)).toMatchObject({ board: [...'XXXOO....'], line: [0, 1, 2], legal: [] });
});
