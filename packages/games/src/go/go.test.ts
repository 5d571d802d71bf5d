import { pick, seededRandom } from '@agent-arena/rules';
import { expect, test } from 'vitest';
import { gridOf } from './grid.ts';
import { go, go19, goGame } from './index.ts';
import { emptyPosition, legalMoves, play } from './position.ts';
import { after, statesOf } from './testing/play.ts';

const played = (moves, game = go) => after(game, moves.split(' '));

test.each([
  [2, 57],
  [3, 12_675],
])('a board of size %i has %i legal positions', (size, count) => {
  const grid = gridOf(size);
  const start = emptyPosition(grid);
  const reached = new Map([[start.cells, start]]);
  for (const position of reached.values()) {
    for (const side of [0, 1]) {
      for (const move of legalMoves(grid, position, side)) {
        const next = play(grid, position, move, side);
        if (!reached.has(next.cells)) reached.set(next.cells, next);
      }
    }
  }
  expect(reached.size).toBe(count);
  expect(new Set([...reached.values()].map(({ hash }) => hash)).size).toBe(count);
});

test('moves are GTP points, and row 0 is the top', () => {
  const { board, captures, komi } = go.view(played('A9 J1 pass B9 pass A8'), null);
  expect([0, 1, 8].map((row) => board[row].join(''))).toEqual(['.O.......', 'O........', '........O']);
  expect({ captures, komi }).toEqual({ captures: [0, 1], komi: 7.5 });
  for (const move of ['I1', 'd4', 'D04', 'A10', 'K1', 'PASS'])
    expect(go.move(after(go, []), 0, move, 0).refused).toBe('INVALID_MOVE');
  expect(after(go19, []).legal).toHaveLength(362);
});

test('a ko can be retaken only after a move elsewhere', () => {
  const taken = played('A2 B2 B1 C1 pass A1');
  expect(taken.legal).not.toContain('B1');
  expect(after(go, ['J9', 'J8', 'B1'], taken).board.captures).toEqual([1, 1]);
});

test('no earlier board comes back, even by a longer cycle', () => {
  const cycle = played('A1 B2 B1 A2 A1 B1', goGame('tiny', 2));
  expect(cycle.board.cells).toBe('OO.O');
  expect(cycle.legal).toEqual(['pass']);
});

test('suicide is illegal, of one stone or of several', () => {
  expect(played('A2 pass B1').legal).not.toContain('A1');
  expect(played('A2 A1 B2 pass C1').legal).not.toContain('B1');
});

test('two passes in a row score the board as it stands', () => {
  const walls = [...'123456789'].map((row) => `E${row} F${row}`).join(' ');
  expect(go.outcome(played(`${walls} pass pass`))).toMatchObject({
    verdicts: ['WIN', 'LOSE'],
    scores: [45, 43.5],
  });
  expect(go.outcome(played(`${walls} pass A1 pass`))).toBeNull();
  expect(go.outcome(played(`${walls} pass A1 pass pass`))).toMatchObject({
    verdicts: ['LOSE', 'WIN'],
    scores: [9, 44.5],
  });
  expect(go.outcome(played('pass pass')).scores).toEqual([0, 7.5]);
});

test('a game that reaches the stated cap is scored', () => {
  const random = seededRandom('cap');
  const last = statesOf(go, ({ legal }) => (legal.length > 1 ? pick(legal.slice(0, -1), random) : 'pass')).at(
    -1,
  );
  expect(last.moves).toHaveLength(324);
  expect(go.outcome(last)).toMatchObject({ reason: null, scores: [expect.any(Number), expect.any(Number)] });
  expect(go.rules).toContain('324 plies');
  expect(go19.rules).toContain('1444 plies');
});
