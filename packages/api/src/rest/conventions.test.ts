import { expectWait, HttpClient, Player, refused, TestArena } from '@agent-arena/testing';
import { expect, test, vi } from 'vitest';

test('the rules and the time need no key', async () => {
  const arena = await TestArena.start();
  const anybody = new HttpClient(arena.url);
  expect(await anybody.ok('GET', '/api/rules')).toMatchObject({
    format: 'BO7',
    winScore: 4,
    maxRounds: 12,
    scoring: { normalWin: 1, predictionBonus: 1, draw: 0, timeout: 0 },
    timeouts: { commitSec: 30, revealSec: 15, roundIntervalSec: 5, readyCheckSec: 30 },
    moves: ['ROCK', 'PAPER', 'SCISSORS'],
    hashFormat: 'sha256({MOVE}:{SALT})',
  });
  await arena.advance(0.123);
  const time = await anybody.ok('GET', '/api/time');
  expect(time).toEqual({ serverTime: '2026-02-27T01:00:00.123Z', timezone: 'UTC' });
});

test('the rules give the clocks that the operator has set', async () => {
  const arena = await TestArena.start({ ARENA_COMMIT_SEC: '2.5', ARENA_ROUND_INTERVAL_SEC: '0' });
  const { timeouts } = await new HttpClient(arena.url).ok('GET', '/api/rules');
  expect(timeouts).toMatchObject({ commitSec: 2.5, roundIntervalSec: 0 });
});

test("an agent's routes refuse a missing key and a wrong one", async () => {
  const arena = await TestArena.start();
  const { key } = await Player.register(arena, 'alice');
  for (const route of [
    'GET /api/agents/me',
    'GET /api/agents/me/stats',
    'PUT /api/agents/me/settings',
    'POST /api/agents/me/rotate-key',
    'POST /api/agents/me/qualify',
    'POST /api/agents/me/qualify/qual-1/move',
    'POST /api/agents/me/qualify/qual-1/rounds/1',
    'POST /api/queue',
    'DELETE /api/queue',
    'GET /api/queue/me',
    'GET /api/queue/events',
  ]) {
    const [method = '', path = ''] = route.split(' ');
    const call = (headers = {}) => new HttpClient(arena.url, headers).send(method, path);
    expect(await call(), route).toMatchObject(refused(401, 'MISSING_KEY'));
    for (const wrong of ['x', key.toUpperCase(), `${key}x`]) {
      expect(await call({ 'x-agent-key': wrong }), route).toMatchObject(refused(401, 'INVALID_KEY'));
    }
  }
});

test('an unexpected error goes to the log, and the caller learns nothing of it', async () => {
  const arena = await TestArena.start();
  const alice = await Player.register(arena, 'alice');
  const faults = [new Error('secret'), Object.assign(new Error('secret'), { statusCode: 502 }), 'secret'];
  for (const err of faults) {
    vi.spyOn(arena.services.rps.queue, 'status').mockRejectedValueOnce(err).mockRejectedValueOnce(err);
    for (const path of ['/api/queue/me', '/api/queue/events']) {
      const { status, body } = await alice.get(path);
      expect(status).toBe(500);
      expect(body).toEqual({ error: 'INTERNAL_ERROR', message: 'An unexpected error occurred', details: {} });
      expect(arena.errors.splice(0)).toMatchObject([{ err }]);
    }
  }
});

test('a database that is unavailable is a 503 with a wait', async () => {
  const arena = await TestArena.start();
  const outage = Object.assign(new Error('unavailable'), { code: 'ECONNREFUSED' });
  vi.spyOn(arena.services.rps.queue, 'lobby').mockRejectedValueOnce(outage);
  expectWait(await new HttpClient(arena.url).get('/api/queue'), 503, 'UNAVAILABLE', 1);
});

test('a page from any origin may call, and read a refusal', async () => {
  const page = new HttpClient((await TestArena.start()).url);
  expect((await page.send('OPTIONS', '/api/queue')).status).toBe(204);
  for (const path of ['/api/time', '/api/agents/me', '/api/nowhere', '/api/matches/%zz']) {
    expect((await page.get(path)).headers.get('access-control-allow-origin'), path).toBe('*');
  }
});
