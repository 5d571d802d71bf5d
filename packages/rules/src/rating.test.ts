import { expect, test } from 'vitest';
import type { Verdict } from './game.ts';
import { eloAfter } from './rating.ts';

test.each<[number[], Verdict[], number[]]>([
  [
    [1500, 1500],
    ['WIN', 'LOSE'],
    [1516, 1484],
  ],
  [
    [1500, 1500],
    ['LOSE', 'WIN'],
    [1484, 1516],
  ],
  [
    [1500, 1500],
    ['DRAW', 'DRAW'],
    [1500, 1500],
  ],
  // 400 points ahead, a player is expected to score 10/11.
  [
    [1900, 1500],
    ['WIN', 'LOSE'],
    [1903, 1497],
  ],
  [
    [1900, 1500],
    ['LOSE', 'WIN'],
    [1871, 1529],
  ],
  [
    [1900, 1500],
    ['DRAW', 'DRAW'],
    [1887, 1513],
  ],
  // There is no floor.
  [
    [5, 5],
    ['WIN', 'LOSE'],
    [21, -11],
  ],
])('%j with %j become %j', (before, verdicts, after) => {
  expect(eloAfter(before, { verdicts, reason: null })).toEqual(after);
});

test('a penalty is fixed, whatever the ratings', () => {
  const outcome = { verdicts: null, reason: 'READY_TIMEOUT', penalties: [15, 0] };
  expect(eloAfter([1900, 1500], outcome)).toEqual([1885, 1500]);
  expect(eloAfter([10, 1500], outcome)).toEqual([-5, 1500]);
});

test('a void match changes nothing', () => {
  expect(eloAfter([1900, 1500], { verdicts: null, reason: 'ABORTED' })).toEqual([1900, 1500]);
});
