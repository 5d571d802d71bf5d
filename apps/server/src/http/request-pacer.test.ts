import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { RequestPacer } from './host.ts';

test('four pass at once and four more in each turn, in order, and no more than 10,000 wait', async () => {
  const [pacer, passed] = [new RequestPacer(), []];
  const enter = (from, to) => {
    for (let n = from; n < to; n++) pacer.enter(() => passed.push(n));
  };
  enter(0, 10);
  for (const count of [4, 8, 10]) {
    expect(passed).toEqual([...Array(count).keys()]);
    await setImmediate();
  }
  enter(10, 10_110);
  expect(passed).toEqual([...Array(110).keys()]);
});
