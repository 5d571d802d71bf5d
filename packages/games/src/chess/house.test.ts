import { expect, test } from 'vitest';
import { chess } from './index.ts';
import { after, choice, start, stateAt, verdicts } from './testing/states.ts';

test.each(chess.house.levels)('%s takes a mate in one, even on the fiftieth move', (level) => {
  expect(choice(after(start, 'f2f3 e7e5 g2g4'), level)).toBe('d8h4');
  expect(choice(stateAt('7k/8/6K1/8/8/8/8/R7 w - - 99 80'), level)).toBe('a1a8');
});

test.each([
  ['forks king and queen', 'q3k3/7p/8/3N4/8/8/7P/4K3 w - - 0 1', 'd5c7'],
  ['gives a rook to mate in two', 'kbK5/pp6/1P6/8/8/8/8/R7 w - - 0 1', 'a1a6'],
])('medium %s', (_, fen, move) => {
  expect(choice(stateAt(fen), 'medium')).toBe(move);
});

test('a bot that is ahead does not repeat', () => {
  const ahead = after(start, 'e2e4 e7e5 g1f3 d8h4 f3h4 g8f6 h4f3 f6g8 f3h4 g8f6');
  expect(choice(ahead, 'easy')).not.toBe('h4f3');
  expect(choice(ahead, 'medium')).not.toBe('h4f3');
});

test('the same dice give the same move', () => {
  expect(choice(start, 'medium')).toBe(choice(start, 'medium'));
});

test('medium beats a random player', () => {
  expect(verdicts(start, ['random', 'medium'])[1]).toBe('WIN');
});
