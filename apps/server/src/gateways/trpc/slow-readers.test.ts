import { setImmediate as nextTick } from 'node:timers/promises';
import type { MatchEvent } from '@agent-arena/core';
import { expect, test, vi } from 'vitest';
import { Duel, HttpClient, TestArena } from '../../testing/index.ts';
import { bareSocket, pathTo } from './testing/clients.ts';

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
