import { TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';
import { connect, spectate } from './index.ts';

test('a webhook is registered, given a new secret, removed and set again', async () => {
  const { url } = await TestArena.start();
  const callbackUrl = 'https://bot.example/hook';
  const form = { name: 'alice', email: 'alice@example.com', callbackUrl };
  const { key, webhookSecret } = await spectate({ url }).register(form);
  const { webhook } = await connect({ url, key });
  expect(await webhook.get()).toEqual({ callbackUrl, active: true });
  const rotated = await webhook.rotateSecret();
  await webhook.remove();
  const secrets = new Set([webhookSecret, rotated, (await webhook.set(callbackUrl)).webhookSecret]);
  expect([...secrets]).toEqual(Array(3).fill(expect.stringMatching(/^whsec_/)));
  expect(await webhook.failures()).toEqual([]);
});
