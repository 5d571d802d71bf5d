import { Duel, HttpClient, Player, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';

test('matches are listed newest first, by filter and by page', async () => {
  const arena = await TestArena.start();
  const first = await Duel.started(arena);
  const { a, b } = first;
  await first.play('ROCK', ['PAPER', 'ROCK'], 2);
  const second = await Duel.started(arena, [await Player.qualified(arena, 'carol'), a]);
  const third = await Duel.matched(arena, [b, await Player.qualified(arena, 'dave')]);
  const get = (query: string) => new HttpClient(arena.url).ok('GET', `/api/matches?${query}`);
  const ids = (...duels: Duel[]) => ({ matches: duels.map(({ id }) => ({ id })) });

  expect(await get('')).toMatchObject({
    matches: [
      { id: third.id, game: 'rps', status: 'RUNNING', currentPhase: 'READY_CHECK', seed: null },
      { id: second.id, agentA: { name: 'carol' }, agentB: { name: 'alice', elo: 1484 }, scoreA: 0 },
      { id: first.id, status: 'FINISHED', winnerId: b.id, result: { scores: [0, 4] } },
    ],
    nextCursor: null,
  });
  expect(await get('status=RUNNING&game=rps')).toMatchObject(ids(third, second));
  expect(await get('status=FINISHED')).toMatchObject(ids(first));
  expect(await get(`agentId=${a.id}`)).toMatchObject(ids(second, first));
  expect(await get(`agentId=${b.id}&status=RUNNING`)).toMatchObject(ids(third));
  expect(await get('agentId=agent-nobody')).toMatchObject(ids());

  const page = await get('limit=2');
  expect(page).toMatchObject(ids(third, second));
  expect(await get(`limit=2&cursor=${page.nextCursor}`)).toMatchObject({ ...ids(first), nextCursor: null });
  const own = `agentId=${b.id}&limit=1`;
  const { nextCursor } = await get(own);
  expect(await get(`${own}&cursor=${nextCursor}`)).toMatchObject({ ...ids(first), nextCursor: null });
});

test('the list refuses a bad limit, cursor, status or game', async () => {
  const client = new HttpClient((await TestArena.start()).url);
  for (const query of ['limit=0', 'limit=101', 'limit=1.5', 'cursor=x', 'status=running', 'agentId=%00']) {
    expect(await client.get(`/api/matches?${query}`)).toMatchObject({
      status: 400,
      body: { error: 'BAD_REQUEST', details: { field: query.split('=')[0] } },
    });
  }
  expect((await client.get('/api/matches?game=darts')).body.error).toBe('NOT_FOUND');
});
