import { bareSocket, connect, observe, Player, TestArena } from '@agent-arena/testing';
import { expect, test, vi } from 'vitest';

// Queries over HTTP travel in the address, which has room for fewer.
test.each([
  ['wsLink', 256],
  ['httpBatchLink', 100],
] as const)('%s makes %i calls in one tick', async (transport, length) => {
  const client = connect(await TestArena.start(), transport);
  const answers = await Promise.all(Array.from({ length }, () => client.rps.rules.query()));
  expect(answers.filter(({ format }) => format === 'BO7')).toHaveLength(length);
});

test('a stock wsLink opens 256 subscriptions with limits on, and has them all again after a restart', async () => {
  const arena = await TestArena.start({ ARENA_RATE_LIMITS: 'on' });
  const client = connect(arena, 'wsLink');
  const readers = Array.from({ length: 256 }, observe);
  for (const reader of readers) client.rankings.watch.subscribe({ game: 'c4' }, reader);
  const allHave = (count) =>
    vi.waitUntil(() => readers.every(({ inbox }) => inbox.all.length === count), 30_000);
  await allHave(1);
  await arena.restart();
  await allHave(2);

  const extra = observe();
  client.rankings.watch.subscribe({ game: 'c4' }, extra);
  expect(await extra.ended).toMatchObject({ data: { error: 'TOO_MANY_STREAMS' } });
});

test('subscribing again and again is counted in the end', async () => {
  const arena = await TestArena.start({ ARENA_RATE_LIMITS: 'on' });
  const client = connect(arena, 'wsLink', { key: (await Player.register(arena, 'alice')).key });
  const open = async () => {
    const reader = observe();
    client.play.seek.subscribe({ game: 'no-such-game' }, reader);
    return (await reader.ended).data.error;
  };
  const codes = [];
  for (let batch = 0; batch < 5; batch++)
    codes.push(...(await Promise.all(Array.from({ length: 220 }, open))));
  expect(codes.filter((code) => code !== 'RATE_LIMITED')).toHaveLength(1024 + 10);
});

test('a frame may be larger than a body if no call in it is', async () => {
  const { ask, closed, socket } = await bareSocket(await TestArena.start());
  const call = (bytes) => ({ id: 1, method: 'query', params: { path: 'time' }, pad: 'x'.repeat(bytes) });
  expect(await ask([call(60_000), call(60_000)])).toMatchObject({ result: { type: 'data' } });
  socket.send(JSON.stringify([call(66_000)]));
  expect(await closed).toBe(1009);
});
