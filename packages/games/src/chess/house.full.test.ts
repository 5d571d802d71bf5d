import { expect, test } from 'vitest';
import { start, stateAt, verdicts } from './testing/states.ts';

test.each(['Q', 'R'])('hard mates a bare king with %s', (piece) => {
  expect(verdicts(stateAt(`8/8/8/4k3/8/8/8/K6${piece} w - - 0 1`), ['hard', 'medium'])[0]).toBe('WIN');
});

test.each([
  ['hard', 'random'],
  ['medium', 'easy'],
])('%s beats %s', (...levels) => {
  expect(verdicts(start, levels)[0]).toBe('WIN');
});
