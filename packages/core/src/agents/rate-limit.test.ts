import { expect, test } from 'vitest';
import { SlidingWindow } from './rate-limit.ts';

test('a window slides across the turn of a second, and does not count what it refuses', () => {
  const window = new SlidingWindow(2);
  const waits = [900, 950, 1000, 1899, 1900, 1901, 1950].map((now) => window.take(now));
  expect(waits).toEqual([0, 0, 900, 1, 0, 49, 0]);
});
