import { expect, test, vi } from 'vitest';
import { checkCallbackUrl } from './webhooks.ts';

const NAMES = { lab: ['10.1.0.7'], 'bot.example': ['8.8.8.8'], 'both.example': ['10.1.0.7', '8.8.8.8'] };
const resolve = async (name) => NAMES[name] ?? Promise.reject(new Error('ENOTFOUND'));
const refusal = (url, allowed) =>
  checkCallbackUrl(url, allowed, resolve).then(
    () => null,
    ({ message }) => message,
  );

test.each([
  ['https://bot.example/', []],
  ['http://localhost:8080/', ['loopback']],
  ['http://[::1]/', ['loopback']],
  ['https://192.168.1.4/', ['private']],
  ['http://lab/', ['10.1.0.0/16']],
])('%s is accepted under %j', async (url, allowed) => {
  expect(await refusal(url, allowed)).toBeNull();
});

test.each([
  ['http://bot.example/', ['private'], 'https'],
  ['http://both.example/', ['private'], 'https'],
  ['https://127.0.0.1/', ['private'], 'private or local'],
  ['http://10.2.0.1/', ['10.1.0.0/16'], 'private or local'],
  ['https://169.254.1.1/', ['private', '169.254.0.0/16'], 'private or local'],
])('%s is refused under %j', async (url, allowed, rule) => {
  expect(await refusal(url, allowed)).toContain(rule);
});

test('a refusal does not tell which names exist, and by default none is looked up', async () => {
  expect(await refusal('http://lab/', ['loopback'])).toBe(await refusal('http://nowhere/', ['loopback']));
  const spy = vi.fn(resolve);
  await expect(checkCallbackUrl('https://lab/', [], spy)).rejects.toThrow('ARENA_OUTBOUND_ALLOW');
  expect(spy).not.toHaveBeenCalled();
});
