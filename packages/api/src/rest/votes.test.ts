import { Duel, HttpClient, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';

const vote = ({ url }: TestArena, matchId: string, viewerId: unknown, side: unknown) =>
  new HttpClient(url).post(`/api/matches/${matchId}/votes`, { viewerId, side });

test('a viewer has one vote in each match, until it ends', async () => {
  const arena = await TestArena.start();
  const duel = await Duel.started(arena);
  const { a, b, id } = duel;
  expect(await vote(arena, id, 'v1', 'A')).toMatchObject({ status: 201, body: { tally: { a: 1, b: 0 } } });
  expect(await vote(arena, id, 'v1', 'B')).toMatchObject({ status: 409, body: { error: 'ALREADY_VOTED' } });
  const racing = await Promise.all([1, 2, 3].map(() => vote(arena, id, 'v2', 'B')));
  expect(racing.map(({ status }) => status).sort()).toEqual([201, 409, 409]);

  await duel.sweep();
  expect(await vote(arena, id, 'v3', 'A')).toMatchObject({ status: 409, body: { error: 'VOTING_CLOSED' } });
  expect((await a.ok('GET', `/api/matches/${id}`)).votes).toEqual({ a: 1, b: 1 });

  const next = await Duel.matched(arena, [a, b]);
  expect((await vote(arena, next.id, 'v1', 'B')).body).toEqual({ tally: { a: 0, b: 1 } });
});

test('a vote needs a viewer, a side and a match', async () => {
  const arena = await TestArena.start();
  const { id } = await Duel.matched(arena);
  const bad = (field: string) => ({ status: 400, body: { error: 'BAD_REQUEST', details: { field } } });
  for (const viewerId of [undefined, '', 7, 'v'.repeat(201), 'v\0'])
    expect(await vote(arena, id, viewerId, 'A')).toMatchObject(bad('viewerId'));
  for (const side of [undefined, 'a', 'C'])
    expect(await vote(arena, id, 'v', side)).toMatchObject(bad('side'));
  expect((await vote(arena, 'match-0', 'v', 'A')).status).toBe(404);
});
