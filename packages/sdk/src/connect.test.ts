import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { freePort } from '@agent-arena/db/testing';
import { scratchFolder, TestArena } from '@agent-arena/testing';
import { afterEach, expect, test, vi } from 'vitest';
import { connect } from './index.ts';

afterEach(() => vi.unstubAllEnvs());

const agent = { name: 'first-bot', email: 'me@example.com', onNotice() {} };

test('a second run finds the key that the first registered, in a file for its owner alone', async () => {
  const { url } = await TestArena.start();
  const config = scratchFolder();
  vi.stubEnv('XDG_CONFIG_HOME', config);
  const first = await connect({ ...agent, url });
  const second = await connect({ ...agent, url: url.replace('localhost', '127.0.0.1') });

  expect([second.agentId, second.key]).toEqual(['agent-first-bot', first.key]);
  const file = join(config, 'agent-arena', `first-bot@localhost_${new URL(url).port}.key`);
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(inspect(first)).not.toContain(first.key);
});

test('ARENA_KEY and ARENA_URL stand in for the options', async () => {
  const { url } = await TestArena.start();
  const { key } = await connect({ ...agent, url, keyFile: false });
  vi.stubEnv('ARENA_KEY', key);
  vi.stubEnv('ARENA_URL', url);
  expect((await connect()).agentId).toBe('agent-first-bot');
});

test("a key from an earlier arena at the address is kept beside the new arena's", async () => {
  const { url } = await TestArena.start();
  const keyFile = join(scratchFolder(), 'key');
  writeFileSync(keyFile, 'ak_live_fromanotherarena');
  const { key } = await connect({ ...agent, url, keyFile });
  expect(readFileSync(keyFile, 'utf8').trim().split('\n')).toEqual(['ak_live_fromanotherarena', key]);
});

test('a key that could not be kept is never asked for', async () => {
  const server = await TestArena.start();
  const file = join(scratchFolder(), 'file');
  writeFileSync(file, '');
  await expect(connect({ ...agent, url: server.url, keyFile: join(file, 'key') })).rejects.toThrow(file);
  await expect(server.services.agents.get('agent-first-bot')).rejects.toMatchObject({ code: 'NOT_FOUND' });
});

test("refusals carry the server's code and wait", async () => {
  const { url } = await TestArena.start({ ARENA_RATE_LIMITS: 'on' });
  const register = (name) => connect({ ...agent, url, name, keyFile: false });
  for (const name of ['one', 'two', 'three']) await register(name);
  await expect(register('ONE')).rejects.toMatchObject({ name: 'ArenaError', code: 'NAME_TAKEN' });
  await expect(register('four')).rejects.toMatchObject({ code: 'RATE_LIMITED', retryAfter: 3600 });
  await expect(connect({ url, key: 'ak_live_wrong' })).rejects.toMatchObject({ code: 'INVALID_KEY' });
  await expect(connect({ url })).rejects.toMatchObject({ code: 'MISSING_KEY' });
});

test('a wrong address is named', async () => {
  const url = `http://127.0.0.1:${await freePort()}`;
  const refusal = { code: 'UNREACHABLE', message: expect.stringContaining(`${url} (connect ECONNREFUSED`) };
  await expect(connect({ ...agent, url, keyFile: false })).rejects.toMatchObject(refusal);
  await expect(connect({ ...agent, url: 'localhost:3000' })).rejects.toThrow('must start with http://');
});

test('a refused registration leaves no file or folder', async () => {
  const { url } = await TestArena.start();
  const config = scratchFolder();
  vi.stubEnv('XDG_CONFIG_HOME', config);
  await expect(connect({ ...agent, url, name: 'José' })).rejects.toMatchObject({ code: 'BAD_REQUEST' });
  expect(readdirSync(config)).toEqual([]);
});

test("a name that is not the key's is reported as ignored", async () => {
  const { url } = await TestArena.start();
  vi.stubEnv('ARENA_KEY', (await connect({ ...agent, url, keyFile: false })).key);
  const messages = [];
  for (const name of ['First-Bot', 'second-bot'])
    await connect({ url, name, onNotice: ({ message }) => messages.push(message) });
  expect(messages).toEqual(['The name second-bot is ignored, because ARENA_KEY belongs to agent-first-bot.']);
});
