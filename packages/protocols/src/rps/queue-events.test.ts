import { Duel, Player, TestArena } from '@agent-arena/testing';
import { expect, test, vi } from 'vitest';

const EVENTS = '/api/queue/events';
const position = (at: number) => ({
  type: 'POSITION_UPDATE',
  data: { position: at, estimatedWaitSec: expect.any(Number) },
});

test('a waiting agent hears each new position, and then its match', async () => {
  const arena = await TestArena.start({ ARENA_MAX_LIVE_MATCHES: '1' });
  const { a: alice } = await Duel.matched(arena);
  const [carol, dave] = [await Player.qualified(arena, 'carol'), await Player.qualified(arena, 'dave')];
  const stream = await dave.events(EVENTS);
  expect(stream.response.headers).toMatchObject({
    'content-type': expect.stringContaining('text/event-stream'),
    'x-accel-buffering': 'no',
  });
  await carol.ok('POST', '/api/queue');
  await dave.ok('POST', '/api/queue');
  expect(await stream.next()).toEqual(position(2));
  await carol.ok('DELETE', '/api/queue');
  expect(await stream.next()).toEqual(position(1));

  await arena.advance(30);
  await alice.ok('POST', '/api/queue');
  expect(await stream.next()).toEqual({
    type: 'MATCH_ASSIGNED',
    data: {
      matchId: (await alice.ok('GET', '/api/queue/me')).matchId,
      opponent: { id: alice.id, name: 'alice', elo: 1500 },
      readyDeadline: new Date(arena.clock.now() + 30_000).toISOString(),
    },
  });
});

test('a stream starts with the present, whatever Last-Event-ID says', async () => {
  const arena = await TestArena.start();
  const [alice, bob] = [await Player.qualified(arena, 'alice'), await Player.qualified(arena, 'bob')];
  const first = async () => (await alice.events(EVENTS, { 'last-event-id': 'q-0' })).next();
  await alice.ok('POST', '/api/queue');
  expect(await first()).toEqual(position(1));
  await bob.ok('POST', '/api/queue');
  expect(await first()).toMatchObject({ type: 'MATCH_ASSIGNED', data: { opponent: { id: bob.id } } });
});

test('an open stream beats every 15 s and keeps the ticket; a closed one does not', async () => {
  const arena = await TestArena.start();
  const alice = await Player.qualified(arena, 'alice');
  await alice.ok('POST', '/api/queue');
  const stream = await alice.events(EVENTS);
  await arena.advance(149);
  expect(await alice.status()).toBe('QUEUED');
  await arena.restart();
  await stream.closed;
  expect(stream.text.match(/^: heartbeat$/gm)).toHaveLength(9);
  expect(stream.events).toEqual([position(1)]);

  await arena.advance(60);
  expect(await alice.status()).toBe('QUALIFIED');
  expect(await (await alice.events(EVENTS)).next()).toEqual({ type: 'REMOVED', data: { reason: 'TIMEOUT' } });
});

test('one stream serves match after match', async () => {
  const arena = await TestArena.start();
  const first = await Duel.matched(arena);
  const stream = await first.a.events(EVENTS);
  await arena.advance(30);
  const second = await Duel.matched(arena, [first.a, first.b]);
  for (const { id } of [first, second]) expect((await stream.next('MATCH_ASSIGNED')).data.matchId).toBe(id);
});

test('a position that was read before the pairing is not told after it', async () => {
  const arena = await TestArena.start();
  const [alice, bob] = [await Player.qualified(arena, 'alice'), await Player.qualified(arena, 'bob')];
  const stream = await alice.events(EVENTS);
  const { queue } = arena.services.rps;
  const { waiting } = queue;
  vi.spyOn(queue, 'waiting').mockImplementationOnce(async () => {
    const stale = await waiting();
    await bob.ok('POST', '/api/queue');
    return stale;
  });
  await alice.ok('POST', '/api/queue');
  await arena.advance(15);
  await stream.next(': heartbeat');
  expect(stream.events.at(-1)?.type).toBe('MATCH_ASSIGNED');
});
