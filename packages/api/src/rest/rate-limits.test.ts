import { Duel, expectWait, HttpClient, Player, refused, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';

const LIMITED = { ARENA_RATE_LIMITS: 'on' };
const from = (address: string) => ({ 'x-forwarded-for': address });

/** How many of `count` requests, made at one instant, are not throttled. */
async function admitted(
  count: number,
  send: (index: number) => Promise<{ status: number }>,
): Promise<number> {
  let passed = 0;
  for (let index = 0; index < count; index++) if ((await send(index)).status !== 429) passed++;
  return passed;
}

test('a key makes ten requests in any second, and refusals do not count', async () => {
  const arena = await TestArena.start(LIMITED);
  const [alice, bob] = [await Player.register(arena, 'alice'), await Player.register(arena, 'bob')];
  const ask = () => alice.get('/api/time');
  expect(await admitted(4, ask)).toBe(4);
  await arena.advance(0.5);
  expect(await admitted(6, ask)).toBe(6);
  expectWait(await alice.get('/api/agents/me'), 429, 'RATE_LIMITED', 1);
  expect(await bob.status()).toBe('REGISTERED');
  expect((await new HttpClient(arena.url).get('/api/time')).status).toBe(200);

  await arena.advance(0.5);
  expect(await admitted(11, ask)).toBe(4);
  await arena.advance(1);
  expect(await admitted(11, ask)).toBe(10);
});

test('an address makes thirty without a key, wrong keys and tokens included', async () => {
  const arena = await TestArena.start(LIMITED);
  const alice = await Player.register(arena, 'alice');
  const anybody = new HttpClient(arena.url);
  await arena.advance(1);
  // No proxy is trusted, so the header changes nothing.
  expect(await admitted(31, (n) => anybody.get('/api/time', from(`192.0.2.${n}`)))).toBe(30);
  expectWait(await anybody.get('/api/rules'), 429, 'RATE_LIMITED', 1);
  expect(await alice.status()).toBe('REGISTERED');

  await arena.advance(1);
  expect(await admitted(20, () => anybody.get('/api/agents/me', { 'x-agent-key': 'wrong' }))).toBe(20);
  expect(await admitted(11, () => anybody.post('/api/admin/tokens'))).toBe(10);
});

test.each([
  ['1', 30],
  ['127.0.0.0/8', 30],
  ['192.0.2.1', 0],
])('with ARENA_TRUST_PROXY=%s a second client gets %i requests of its own', async (trust, own) => {
  const anybody = new HttpClient((await TestArena.start({ ...LIMITED, ARENA_TRUST_PROXY: trust })).url);
  // What comes before the proxy's own entry is the client's to invent.
  expect(await admitted(31, (n) => anybody.get('/api/time', from(`10.0.0.${n}, 203.0.113.1`)))).toBe(30);
  expect(await admitted(31, () => anybody.get('/api/time', from('203.0.113.2')))).toBe(own);
});

test('a forwarded port, or text that is no address, buys no requests', async () => {
  const anybody = new HttpClient((await TestArena.start({ ...LIMITED, ARENA_TRUST_PROXY: '1' })).url);
  for (const client of ['203.0.113.1:', '[2001:db8::1]:', 'nonsense-']) {
    expect(await admitted(31, (n) => anybody.get('/api/time', from(client + (5000 + n)))), client).toBe(30);
  }
});

test('a move that is due is never throttled, but a refused one is', async () => {
  const arena = await TestArena.start(LIMITED);
  const { a, b, id } = await Duel.matched(arena);
  const novice = await Player.register(arena, 'novice');
  const { qualMatchId } = await novice.ok('POST', '/api/agents/me/qualify');
  for (const player of [a, b, novice]) {
    expect(await admitted(11, () => player.get('/api/time'))).toBeLessThan(11);
  }

  expect((await novice.post(`/api/agents/me/qualify/${qualMatchId}/move`, { move: 'ROCK' })).status).toBe(
    200,
  );
  for (const player of [a, b]) expect((await player.ready(id)).status).toBe(200);
  for (const player of [a, b]) expect((await player.commit(id, 1, 'ROCK')).status).toBe(200);
  expectWait(await a.commit(id, 2, 'ROCK'), 429, 'RATE_LIMITED', 1);
  expect((await a.reveal(id, 1, 'ROCK')).status).toBe(200);
  expect(await b.reveal(id, 1, 'PAPER')).toMatchObject(refused(422, 'HASH_MISMATCH'));
});

test('with limits off nobody is throttled', async () => {
  const alice = await Player.register(await TestArena.start(), 'alice');
  expect(await admitted(11, () => alice.get('/api/time'))).toBe(11);
  expect(await admitted(31, () => new HttpClient(alice.url).get('/api/time'))).toBe(31);
});

test('a caller holds 256 streams, and one that ends or fails to open takes up none', async () => {
  const arena = await TestArena.start(LIMITED);
  const alice = await Player.register(arena, 'alice');
  const agent = await arena.services.agents.get(alice.id);
  const caller = { key: alice.key, address: '127.0.0.1' };
  for (let held = 0; held < 255; held++) arena.services.auth.holdStream(caller, agent, () => undefined);

  expect((await alice.get('/api/matches/match-none/events')).status).toBe(404);
  const last = await alice.events('/api/queue/events');
  expect(last.response.statusCode).toBe(200);
  expectWait(await alice.get('/api/queue/events'), 429, 'TOO_MANY_STREAMS', 1);
  await last.close();
  await expect.poll(() => arena.services.rps.queueEvents.listening()).toEqual([]);
  expect((await alice.events('/api/queue/events')).response.statusCode).toBe(200);
});

test('a turn, a move, a ready and a result are free once, and counted when they are repeated', async () => {
  const arena = await TestArena.start(LIMITED);
  const { a, id: rps } = await Duel.matched(arena);
  const { matchId } = await a.ok('POST', '/api/games/ttt/join', { opponent: 'house' });
  const path = `/api/matches/${matchId}`;
  /** With the key's requests used up, the first call passes and its repeat does not. */
  async function freeOnce(send) {
    await arena.advance(1);
    expect(await admitted(11, () => a.get('/api/time'))).toBe(10);
    expect([(await send()).status, (await send()).status]).toEqual([200, 429]);
    await arena.advance(1);
    expect(await admitted(60, send)).toBe(10);
  }
  await freeOnce(() => a.ready(rps));
  await freeOnce(() => a.get(`${path}/turn`));
  await freeOnce(() => a.post(`${path}/moves`, { turn: 1, move: '4' }));
  await freeOnce(() => a.get(`${path}/turn`));
  await a.ok('POST', `${path}/resign`);
  await freeOnce(() => a.get(`${path}/turn`));
});
