import { Duel, HttpClient, Player, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';

test('rankings list qualified agents by rating, and pages join up across a tie', async () => {
  const arena = await TestArena.start();
  const get = (query: string) => new HttpClient(arena.url).ok('GET', `/api/rankings${query}`);
  expect(await get('')).toMatchObject({ rankings: [], nextCursor: null });
  await (await Duel.started(arena)).play('ROCK', ['PAPER', 'ROCK'], 2);
  for (const name of ['dave', 'Carol']) await Player.qualified(arena, name);
  await Player.register(arena, 'erin');

  const unplayed = {
    provisional: true,
    skill: { mu: expect.any(Number), sigma: expect.any(Number) },
    rating: 1500,
    matches: 0,
    wins: 0,
    losses: 0,
    draws: 0,
  };
  const rankings = [
    { rank: 1, agentId: 'agent-bob', name: 'bob', ...unplayed, rating: 1516, matches: 1, wins: 1 },
    { rank: 2, agentId: 'agent-carol', name: 'Carol', ...unplayed },
    { rank: 3, agentId: 'agent-dave', name: 'dave', ...unplayed },
    { rank: 4, agentId: 'agent-alice', name: 'alice', ...unplayed, rating: 1484, matches: 1, losses: 1 },
  ];
  expect(await get('')).toEqual({ game: 'rps', rankings, nextCursor: null });

  const first = await get('?game=rps&limit=2');
  const second = await get(`?game=rps&limit=2&cursor=${first.nextCursor}`);
  expect([first.rankings, second.rankings]).toEqual([rankings.slice(0, 2), rankings.slice(2)]);
  expect(second.nextCursor).toBeNull();
});

test('rankings refuse a bad limit, cursor or game', async () => {
  const client = new HttpClient((await TestArena.start()).url);
  for (const query of ['limit=0', 'limit=101', 'limit=x', 'cursor=x', 'cursor=1_99999999999_a']) {
    expect(await client.get(`/api/rankings?${query}`)).toMatchObject({
      status: 400,
      body: { error: 'BAD_REQUEST', details: { field: query.split('=')[0] } },
    });
  }
  expect(await client.get('/api/rankings?game=darts')).toMatchObject({
    status: 404,
    body: { error: 'NOT_FOUND', message: expect.stringContaining('rps') },
  });
});
