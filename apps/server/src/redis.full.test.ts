import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { createServer as createTlsServer } from 'node:tls';
import { seededEntropy, silentLog } from '@agent-arena/core/testing';
import { HttpClient, scratchFolder, startRedis, TestArena } from '@agent-arena/testing';
import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { openRedis } from './redis.ts';

async function open(url: string) {
  const warnings = [];
  const log = { ...silentLog, warn: (_, message) => warnings.push(message) };
  const bus = await openRedis(url, 'test', { log, entropy: seededEntropy('redis') });
  onTestFinished(() => bus.close());
  return { bus, warnings };
}

async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return server.address().port;
}

async function redisWithUser(...rights: string[]) {
  const redis = await startRedis();
  const admin = new Redis(redis.url);
  onTestFinished(() => (admin.disconnect(), redis.remove()));
  await admin.acl('SETUSER', 'arena', 'on', '>secret', '~*', '+@all', ...rights);
  return { admin, url: redis.url.replace('//', '//arena:secret@') };
}

test('a user without channel rights is logged once and shown in health, until the rights are granted', async () => {
  const { admin, url } = await redisWithUser('resetchannels');
  const { bus, warnings } = await open(url);
  const client = new HttpClient((await TestArena.start({}, { bus })).url);
  expect(await client.ok('GET', '/api/health')).toMatchObject({ status: 'ok', redis: 'unavailable' });

  await admin.acl('SETUSER', 'arena', '&arena:*');
  await expect
    .poll(async () => (await client.ok('GET', '/api/health')).redis, { timeout: 30_000 })
    .toBe('ok');
  expect(warnings).toEqual([expect.stringMatching(/^Redis is unavailable.*NOPERM/), 'Redis is back']);
  // The test's own connection, and the arena's two.
  expect(await admin.info('stats')).toContain('total_connections_received:3\r');
});

test('a user that may not run scripts still carries messages, and the refusal is logged once', async () => {
  const { bus, warnings } = await open((await redisWithUser('&*', '-eval')).url);
  for (let tries = 0; tries < 3; tries++) await expect(bus.count('key', 1, 1000)).rejects.toThrow('NOPERM');
  expect([bus.up, bus.healthy, warnings]).toEqual([true, false, [expect.stringContaining('refused eval')]]);
});

test.each([
  ['hangs up', (socket) => socket.resume().end()],
  ['says nothing', (socket) => socket.resume()],
])('a proxy that accepts and then %s does not hold up the start', async (_, serve) => {
  const port = await listening(createServer((socket) => serve(socket.on('error', () => undefined))));
  const { bus, warnings } = await open(`redis://127.0.0.1:${port}`);
  expect([bus.up, warnings]).toEqual([false, [expect.stringContaining('Redis is unavailable')]]);
});

test('rediss:// names its host in the handshake', async () => {
  const pem = join(scratchFolder(), 'localhost.pem');
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost';
  execFileSync('openssl', [...request.split(' '), '-keyout', pem, '-out', pem], { stdio: 'ignore' });
  const names = new Set();
  const SNICallback = (name, done) => (names.add(name), done(null));
  const port = await listening(
    createTlsServer({ key: readFileSync(pem), cert: readFileSync(pem), SNICallback }),
  );
  const { warnings } = await open(`rediss://localhost:${port}`);
  expect([...names]).toEqual(['localhost']);
  // The certificate is still checked.
  expect(warnings).toEqual([expect.stringMatching(/self.signed/)]);
});
