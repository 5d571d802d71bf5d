import { emptyDatabase } from '@agent-arena/db/testing';
import { HttpClient, pairOverHttp, Player, playMoves, TestArena, untilWaiting } from '@agent-arena/testing';
import { expect, test, vi } from 'vitest';

async function scrape(arena) {
  const response = await fetch(`${arena.url}/metrics`, {
    headers: { authorization: `Bearer ${arena.adminToken}` },
  });
  const lines = (await response.text()).split('\n').filter((line) => /^\w/.test(line));
  return Object.fromEntries(lines.map((line) => [line.split(' ')[0], Number(line.split(' ')[1])]));
}

test('metrics need the admin token, and follow what happens', async () => {
  const arena = await TestArena.start();
  const [a, b] = [await Player.register(arena, 'alice'), await Player.register(arena, 'bob')];
  for (const headers of [{}, { authorization: `Bearer ${a.headers['x-agent-key']}` }])
    expect((await new HttpClient(arena.url, headers).get('/metrics')).status).toBe(401);
  expect(
    (await fetch(`${arena.url}/metrics`, { headers: { 'x-admin-token': arena.adminToken } })).status,
  ).toBe(200);

  const [matchId] = await pairOverHttp(arena, 'ttt', [a, b]);
  await playMoves(matchId, [a, b], '04');
  void a.post('/api/games/c4/join').catch(() => undefined);
  await untilWaiting(arena, 'c4', 1);
  const during = await scrape(arena);
  expect(Object.keys(during).filter((name) => !name.startsWith('arena_'))).toEqual([]);
  expect(during).toMatchObject({
    'arena_live_matches{game="ttt"}': 1,
    'arena_queue_depth{game="c4"}': 1,
    'arena_queue_depth{game="ttt"}': 0,
    arena_move_latency_seconds_count: 2,
    arena_commit_batch_size_sum: 3,
    arena_commit_duration_seconds_count: 3,
    arena_database_up: 1,
    'arena_event_loop_lag_seconds{quantile="0.99"}': expect.any(Number),
  });

  arena.clock.jump(15_250);
  await arena.advance(0);
  expect(await scrape(arena)).toMatchObject({
    'arena_live_matches{game="ttt"}': 0,
    'arena_timeouts_total{game="ttt"}': 1,
    arena_deadline_drift_seconds_sum: 0.25,
  });
});

test('a phase transition is timed from the move that causes it, or from its deadline', async () => {
  const arena = await TestArena.start();
  const [a, b] = [await Player.register(arena, 'alice'), await Player.register(arena, 'bob')];
  const joining = a.ok('POST', '/api/games/rps/join', { opponent: b.id });
  const { matchId } = await b.ok('POST', '/api/games/rps/join', { opponent: a.id });
  await joining;
  const read = async (part, trigger) =>
    (await scrape(arena))[`arena_phase_transition_latency_seconds_${part}{game="rps",trigger="${trigger}"}`];

  await a.ready(matchId);
  expect(await read('count', 'move')).toBeUndefined();
  await b.ready(matchId);
  expect(await read('count', 'move')).toBe(1);
  expect(await read('sum', 'move')).toBeGreaterThan(0);

  arena.clock.jump(30_250);
  await arena.advance(0);
  expect(await read('count', 'deadline')).toBe(1);
  expect(await read('sum', 'deadline')).toBeGreaterThan(0.25);
});

test("the event loop's lag keeps its count and sum from one scrape to the next", async () => {
  const arena = await TestArena.start();
  await expect.poll(async () => (await scrape(arena)).arena_event_loop_lag_seconds_count).toBeGreaterThan(2);
  const [first, second] = [await scrape(arena), await scrape(arena)];
  for (const name of ['arena_event_loop_lag_seconds_count', 'arena_event_loop_lag_seconds_sum'])
    expect(second[name]).toBeGreaterThanOrEqual(first[name]);
});

test('health and metrics tell of a database that fails, hangs or is read-only', async () => {
  const database = await emptyDatabase();
  const arena = await TestArena.start({}, { database });
  const health = async () => {
    const { status, body } = await new HttpClient(arena.url).get('/api/health');
    return `${status} ${body.message ?? body.status}`;
  };
  const execute = vi.spyOn(database.db, 'execute');
  try {
    execute.mockRejectedValue(new Error('the disk has gone'));
    expect(await health()).toBe('503 The database is unavailable.');
    expect((await scrape(arena)).arena_database_up).toBe(0);

    execute.mockResolvedValue([{ off: false }]);
    expect(await health()).toBe('503 The database is read-only.');

    const hung = new Promise((asked) =>
      execute.mockImplementation(() => new Promise((answer) => asked(answer))),
    );
    const answer = health();
    const release = await hung;
    await arena.advance(2);
    expect(await answer).toBe('503 The database has not answered in 2 s.');
    release([]);
  } finally {
    execute.mockRestore();
  }
  expect(await health()).toBe('200 ok');
});

test('log lines carry request and match ids, and no secret', async () => {
  const lines = [];
  const write = (fields, message) => lines.push({ ...fields, message });
  const arena = await TestArena.start({}, { log: { debug: write, info: write, warn: write, error: write } });
  const [a, b] = [await Player.register(arena, 'alice'), await Player.register(arena, 'bob')];
  const key = a.headers['x-agent-key'];
  const [matchId] = await pairOverHttp(arena, 'ttt', [a, b]);
  await a.get(`/api/${key}?token=${key}`, { 'x-request-id': key });
  await a.get(`/api/matches/${key}`);
  await a.post('/api/admin/tokens', { name: 'minted' }, { 'x-admin-token': arena.adminToken });
  const { headers } = await a.post(`/api/matches/${matchId}/resign`);
  const proxied = await a.get('/api/time', { 'x-request-id': 'from-the-proxy' });
  await a.get('/api/time');

  expect(proxied.headers.get('x-request-id')).toBe('from-the-proxy');
  expect(lines.filter((line) => line.matchId === matchId)).toMatchObject([
    { message: 'Match running', agentIds: expect.arrayContaining([a.id, b.id]) },
    { message: 'Match finished', reason: 'resigned' },
    { requestId: headers.get('x-request-id'), route: '/api/matches/:matchId/resign', status: 200 },
  ]);
  expect(JSON.stringify(lines)).not.toMatch(new RegExp(`ak_live_|${arena.adminToken}`));
});
