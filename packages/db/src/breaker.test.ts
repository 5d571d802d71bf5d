import { expect, test, vi } from 'vitest';
import { Breaker } from './breaker.ts';
import { isOutage } from './failure.ts';

test('an outage fails the work that hangs, starts no more, and is forgotten when it ends', async () => {
  const breaker = new Breaker();
  let givenUp;
  const hanging = breaker.guard((ask) => new Promise(() => (givenUp = ask)));
  expect(givenUp()).toBe(false);

  breaker.setDown(true);
  await expect(hanging).rejects.toSatisfy(isOutage);
  const work = vi.fn(() => Promise.resolve('done'));
  await expect(breaker.guard(work)).rejects.toSatisfy(isOutage);
  expect(work).not.toHaveBeenCalled();

  breaker.setDown(false);
  expect([await breaker.guard(work), givenUp()]).toEqual(['done', true]);
});
