import { setImmediate as nextTick } from 'node:timers/promises';
import type { MatchEvent } from '@agent-arena/core';
import {
  bareSocket,
  connect,
  Duel,
  HttpClient,
  observe,
  pairOverHttp,
  pathTo,
  TestArena,
} from '@agent-arena/testing';
import { describe, expect, test, vi } from 'vitest';

/** More than the buffers of both kernels and the server's own limit hold. */
const FLOOD = { events: 400, bytes: 64 * 1024 };

/** A match whose next reader is fed by the test: no real match says enough to fill a socket. */
async function talkativeMatch() {
  const arena = await TestArena.start();
  const duel = await Duel.started(arena);
  const released = vi.fn();
  const follow = vi.spyOn(arena.services.events, 'follow').mockReturnValueOnce(released);
  const tell = (event: MatchEvent) => follow.mock.calls[0]?.[3](event);
  const flood = async () => {
    await vi.waitUntil(() => follow.mock.calls.length > 0);
    const event = { id: 'flood', type: 'FLOOD', data: { text: 'x'.repeat(FLOOD.bytes) } };
    for (let sent = 0; sent < FLOOD.events; sent++) await nextTick(tell(event));
  };
  const dropped = [];
  arena.services.runtime.probes.dropped.listen((transport) => dropped.push(transport));
  return { arena, dropped, matchId: duel.id, follow, tell, flood, released };
}

test.each([
  ['REST', (matchId: string) => `/api/matches/${matchId}/events`],
  ['tRPC', (matchId: string) => pathTo('matches.events', { matchId })],
])('a %s event stream that is never read is dropped, and one that is read is not', async (_, pathOf) => {
  const { arena, dropped, matchId, follow, flood, released } = await talkativeMatch();
  const stalled = await new HttpClient(arena.url).events(pathOf(matchId));
  stalled.response.pause();
  await flood();
  const reading = await new HttpClient(arena.url).events(pathOf(matchId));
  await vi.waitUntil(() => follow.mock.calls.length > 1);
  for (let waited = 0; waited < 90; waited += 15) await arena.advance(15);
  await vi.waitUntil(() => released.mock.calls.length > 0, 10_000);

  stalled.response.resume();
  await stalled.closed;
  expect(stalled.events.length).toBeLessThan(FLOOD.events);
  await vi.waitUntil(() => reading.text.includes('"round":3'), 10_000);
  await reading.close();
  expect(dropped).toHaveLength(1);
});

test('a WebSocket that is never read is closed', async () => {
  const { arena, dropped, matchId, flood } = await talkativeMatch();
  const { socket, ask, closed } = await bareSocket(arena);
  await ask({
    id: 1,
    method: 'subscription',
    params: { path: 'matches.events', input: { json: { matchId } } },
  });
  socket.pause();
  await flood();
  socket.resume();
  expect(await closed).toBe(1008);
  expect(dropped).toEqual(['websocket']);
});

test('a subscription over HTTP that falls over 4096 values behind ends with READER_TOO_SLOW', async () => {
  const { arena, matchId, follow, tell, released } = await talkativeMatch();
  const stream = await new HttpClient(arena.url).events(pathTo('matches.events', { matchId }));
  await vi.waitUntil(() => follow.mock.calls.length > 0);
  for (let sent = 0; sent <= 4096; sent++) tell({ id: `${sent}`, type: 'FLOOD', data: {} });
  await stream.closed;
  expect(stream.text).toContain('"httpStatus":429,"error":"READER_TOO_SLOW"');
  expect(released).toHaveBeenCalledOnce();
});

describe('a backlog of any length', () => {
  /** Far more values, and more bytes, than a reader may fall behind. */
  const BACKLOG = Array.from({ length: 5000 }, (_, n) => ({
    id: `${n}`,
    type: 'OLD',
    data: { text: 'x'.repeat(4000) },
  }));
  const LATER = { id: 'later', type: 'MATCH_FINISHED', data: {} };

  async function longMatch() {
    const match = await talkativeMatch();
    match.follow.mockReset().mockImplementation((_match, _audience, _lastId, listener) => {
      BACKLOG.forEach((event) => listener(event));
      return match.released;
    });
    return match;
  }

  test.each([
    ['REST', (matchId: string) => `/api/matches/${matchId}/events`],
    ['tRPC', (matchId: string) => pathTo('matches.events', { matchId })],
  ])('reaches a %s reader that pauses, in order, with later events behind it', async (_, pathOf) => {
    const { arena, dropped, matchId, follow, tell } = await longMatch();
    const reader = await new HttpClient(arena.url).events(pathOf(matchId));
    reader.response.pause();
    await vi.waitUntil(() => follow.mock.calls.length > 0);
    tell(LATER);
    await arena.advance(20);
    reader.response.resume();
    await vi.waitUntil(() => reader.events.some(({ id }) => id === LATER.id), 30_000);
    expect(reader.events.flatMap(({ id }) => id ?? [])).toEqual([...BACKLOG, LATER].map(({ id }) => id));
    expect(dropped).toEqual([]);
  });

  test('reaches two subscriptions on one WebSocket, while its other calls are answered', async () => {
    const { arena, dropped, matchId } = await longMatch();
    const client = connect(arena, 'wsLink');
    const readers = [observe(), observe()];
    for (const reader of readers) client.matches.events.subscribe({ matchId }, reader);
    expect(await client.time.query()).toMatchObject({ timezone: 'UTC' });
    await vi.waitUntil(() => readers.every(({ inbox }) => inbox.all.length === BACKLOG.length), 30_000);
    expect(dropped).toEqual([]);
  });

  test('is given up when its reader takes nothing for ten minutes', async () => {
    const { arena, dropped, matchId, released } = await longMatch();
    const reader = await new HttpClient(arena.url).events(`/api/matches/${matchId}/events`);
    reader.response.pause();
    // The kernel goes on taking bytes for a moment after the pause.
    await vi.waitUntil(async () => {
      await arena.advance(600);
      return released.mock.calls.length > 0;
    }, 30_000);
    expect(dropped).toEqual(['sse']);
  });
});

test('a match of go19 with 320 moves can be watched from its start', async () => {
  const arena = await TestArena.start();
  const [matchId, alice] = await pairOverHttp(arena, 'go19');
  const match = await arena.services.runner.find(matchId);
  for (let ply = 0; ply < 320; ply++) {
    const legal = match.game.legal(match.position.state, ply % 2).filter((move) => move !== 'pass');
    await match.move({ seat: ply % 2, move: legal[(ply * 37) % legal.length] });
  }
  await alice.ok('POST', `/api/matches/${matchId}/resign`);
  const reader = await new HttpClient(arena.url).events(`/api/matches/${matchId}/events`);
  await reader.next('MATCH_FINISHED');
  expect(reader.events).toHaveLength(323);
  expect(reader.text.length).toBeGreaterThan(1024 * 1024);
});
