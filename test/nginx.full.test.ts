import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { request } from 'node:https';
import { join } from 'node:path';
import { buffer, json, text } from 'node:stream/consumers';
import { freePort } from '@agent-arena/db/testing';
import { Inbox, scratchFolder, serveArena } from '@agent-arena/testing';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { inspectArchive } from '../apps/server/src/backup/archive.ts';
import { startNginx } from './support/nginx.ts';

test('every gateway works through the shipped nginx configuration, over TLS', async () => {
  const port = await freePort();
  const { url, plainUrl, ca, logs } = await startNginx(port);
  const { program } = await serveArena({
    ARENA_PORT: String(port),
    ARENA_PUBLIC_URL: url,
    ARENA_TRUST_PROXY: '127.0.0.1',
    ARENA_RATE_LIMITS: 'on',
    ARENA_ADMIN_TOKEN: 'operator',
    ARENA_MOVE_TIMEOUT_SEC: '600',
  });

  async function call(path, { body, ...options } = {}) {
    const sent = request(url + path, { ca, agent: false, method: body ? 'POST' : 'GET', ...options });
    const [response] = await once(sent.end(JSON.stringify(body)), 'response');
    onTestFinished(() => void response.destroy());
    return response.on('error', () => undefined);
  }
  async function socketAt(path) {
    const socket = new WebSocket(url.replace('http', 'ws') + path, { ca });
    const heard = new Inbox();
    // tRPC's heartbeat is the one frame that is not JSON.
    socket.on('message', (data) =>
      String(data) === 'PING' ? socket.send('PONG') : heard.put(JSON.parse(data)),
    );
    socket.on('close', () => heard.end());
    onTestFinished(() => socket.terminate());
    await once(socket, 'open');
    return { heard, say: (frame) => socket.send(JSON.stringify(frame)) };
  }

  // The limit of three registrations follows the client's own address, whatever it claims.
  const register = (name, localAddress, headers) =>
    call('/api/agents', { body: { name, authorEmail: `${name}@example.com` }, localAddress, headers });
  const keys = [];
  for (const name of ['alice', 'bob', 'carol'])
    keys.push((await json(await register(name, '127.0.0.2'))).apiKey);
  expect((await register('dave', '127.0.0.2', { 'x-forwarded-for': '127.0.0.9' })).statusCode).toBe(429);
  expect((await register('dave', '127.0.0.3')).statusCode).toBe(201);

  // Nobody else joins, so this is held for its whole 25 s while the rest goes on.
  const longPoll = call('/api/games/c4/join', { body: {}, headers: { 'x-agent-key': keys[2] } }).then(json);

  const play = await socketAt(`/play?game=ttt&opponent=house&token=${keys[0]}`);
  const { matchId } = await play.heard.take(({ type }) => type === 'hello');
  const { observation } = await play.heard.take(({ yourTurn }) => yourTurn);

  // The match waits for this test, so whatever is read here came while the stream was open.
  const events = await call(`/api/matches/${matchId}/events`, { headers: { 'accept-encoding': 'gzip' } });
  let stream = '';
  events.on('data', (chunk) => (stream += chunk));
  await expect.poll(() => stream, { timeout: 10_000 }).toMatch(/^: connected\n\n/);
  const before = stream.length;
  play.say({ type: 'move', move: observation.legal[0] });
  await expect.poll(() => stream.slice(before), { timeout: 10_000 }).toMatch(/^event: STATE/m);
  expect(events.complete).toBe(false);

  const trpc = await socketAt('/trpc');
  trpc.say({ id: 1, method: 'query', params: { path: 'health' } });
  expect(await trpc.heard.take()).toMatchObject({ id: 1, result: { type: 'data' } });

  const relay = await socketAt('/relay');
  relay.say(['REQ', 'all', { limit: 0 }]);
  expect(await relay.heard.take(([type]) => type === 'EOSE')).toEqual(['EOSE', 'all']);

  expect(await text(await call(`/matches/${matchId}`))).toContain(`content="${url}/matches/${matchId}"`);
  expect((await json(await call('/mana/status'))).relay_url).toBe(`${url.replace('http', 'ws')}/relay`);

  const file = join(scratchFolder(), 'backup');
  writeFileSync(
    file,
    await buffer(await call('/api/admin/backup', { headers: { 'x-admin-token': 'operator' } })),
  );
  expect((await inspectArchive(file)).keys).toHaveProperty('signing-key');

  expect(await longPoll).toMatchObject({ status: 'QUEUED' });
  play.say({ type: 'move', move: 'resign' });
  await play.heard.take(({ type }) => type === 'result');

  // No log has a key: not from a socket, a redirect, a referrer, or a request that found the arena down.
  const redirect = await fetch(`${plainUrl}/play?token=${keys[1]}`, { redirect: 'manual' });
  expect([redirect.status, redirect.headers.get('location')]).toEqual([
    308,
    expect.stringMatching(/^https:/),
  ]);
  await program.kill('SIGTERM');
  await call(`/play?token=${keys[1]}`, { headers: { referer: `${url}/?token=${keys[1]}` } });
  for (const status of [101, 308, 502]) await expect.poll(logs).toContain(`"GET /play" ${status}`);
  for (const key of keys) expect(logs()).not.toContain(key);
});
