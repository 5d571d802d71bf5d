import { setImmediate } from 'node:timers/promises';
import { silence } from '@agent-arena/db';
import { expect, test } from 'vitest';
import { Batcher } from './batcher.ts';

/** Doubles numbers, and fails a batch with what `fault` makes of it. */
function doubler(fault = () => undefined) {
  const batches = [];
  const batcher = new Batcher(async (requests) => {
    batches.push(requests);
    await setImmediate();
    const error = fault(requests);
    if (error) throw error;
    return requests.map((n) => 2 * n);
  });
  const request = async (numbers) =>
    (await Promise.allSettled(numbers.map((n) => batcher.submit(n)))).map(
      (each) => each.value ?? each.reason,
    );
  return { batcher, batches, request };
}

test('what is asked together is served together, a thousand at most, and each gets its own answer', async () => {
  const { batches, request } = doubler();
  const numbers = [...Array(1002).keys()];
  expect(await request(numbers)).toEqual(numbers.map((n) => 2 * n));
  expect(batches).toEqual([numbers.slice(0, 1000), [1000, 1001]]);
});

test('a bad job fails alone, and an outage is not tried again', async () => {
  const bad = new Error('three');
  expect(await doubler((requests) => requests.includes(3) && bad).request([1, 2, 3, 4, 5])).toEqual([
    2,
    4,
    bad,
    8,
    10,
  ]);

  const { batches, request } = doubler(silence);
  expect(await request([1, 2])).toEqual([silence(), silence()]);
  expect(batches).toHaveLength(1);
});

test('an event loop that is never idle cannot hold a batch back until it is full', async () => {
  const { batcher, batches } = doubler();
  while (batches.length === 0) {
    void batcher.submit(1);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    await setImmediate();
  }
  await batcher.idle();
  expect(batches[0].length).toBeLessThan(1000);
});
