import { once } from 'node:events';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { freePort } from '@agent-arena/db/testing';
import { arenaCommand, HttpClient, scratchFolder, serveArena } from '@agent-arena/testing';
import { expect, onTestFinished, test } from 'vitest';
import { finishesAfterKillBetweenReveals } from './support/crash.ts';

async function refusal(env) {
  const program = arenaCommand(['serve'], { env: { ARENA_PORT: '0', ...env } });
  expect(await program.exited).toBe(1);
  expect(program.stderr).not.toMatch(/\n\s+at /);
  return program.stderr;
}

test('one port serves API and site; folder and port are guarded; a signal stops it cleanly', async () => {
  const ARENA_DATA_DIR = join(scratchFolder(), 'data');
  const { url, program } = await serveArena({ ARENA_DATA_DIR });
  expect(await (await fetch(`${url}/lobby`)).text()).toContain('<title>');

  const tokenFile = join(ARENA_DATA_DIR, 'admin-token');
  expect(statSync(tokenFile).mode & 0o777).toBe(0o600);
  const operator = new HttpClient(url, { 'x-admin-token': readFileSync(tokenFile, 'utf8').trim() });
  const { apiKey } = await operator.ok('POST', '/api/admin/tokens', { name: 'kept' });

  expect(await refusal({ ARENA_DATA_DIR })).toContain(
    `is in use by another arena (pid ${program.child.pid}, ${url})`,
  );

  const stream = await new HttpClient(url, { 'x-agent-key': apiKey }).events('/api/queue/events');
  expect(await program.kill('SIGTERM')).toBe(0);
  await stream.closed;
  expect(program.stdout).toContain('has stopped');

  const squatter = createServer().listen(0, '127.0.0.1');
  await once(squatter, 'listening');
  onTestFinished(() => void squatter.close());
  const ARENA_PORT = String(squatter.address().port);
  expect(await refusal({ ARENA_DATA_DIR, ARENA_PORT })).toContain(`Port ${ARENA_PORT} is in use`);
});

test('a bad setting, a data folder that is a file, and an absent Postgres are each named', async () => {
  const file = join(scratchFolder(), 'file');
  writeFileSync(file, '');
  expect(await refusal({ ARENA_COMMIT_SEC: 'soon' })).toContain('ARENA_COMMIT_SEC=soon');
  expect(await refusal({ ARENA_DATA_DIR: file })).toContain('ARENA_DATA_DIR');
  const absent = await refusal({ DATABASE_URL: `postgres://me:hunter2@127.0.0.1:${await freePort()}/arena` });
  expect(absent).toMatch(/DATABASE_URL.*ECONNREFUSED/);
  expect(absent).not.toContain('hunter2');
});

test('SIGKILL between two reveals loses neither the reveal nor the match', () =>
  finishesAfterKillBetweenReveals({ ARENA_DATA_DIR: scratchFolder() }));
