import { expect, test } from 'vitest';
import { CROWDED, perft, start, stateAt } from './testing/states.ts';

test('deep perft through the game gives the known counts', () => {
  expect(perft(start, 4)).toBe(197_281);
  expect(perft(stateAt(CROWDED), 3)).toBe(97_862);
});
