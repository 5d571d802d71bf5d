import { Duel, HttpClient, Player, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';

const CLOSED = { status: 409, body: { error: 'MATCH_NOT_IN_READY_CHECK' } };
const profiles = ({ a, b }: Duel) => Promise.all([a, b].map((each) => each.ok('GET', '/api/agents/me')));

test('the second ready opens round 1, and a repeat answers with the present state', async () => {
  const arena = await TestArena.start();
  const duel = await Duel.matched(arena);
  const { a, b, id } = duel;
  const waiting = { status: 200, body: { status: 'READY', waitingFor: 'opponent' } };
  expect(await a.ready(id)).toMatchObject(waiting);
  expect(await a.ready(id)).toMatchObject(waiting);
  expect(await profiles(duel)).toMatchObject([{ status: 'MATCHED' }, { status: 'MATCHED' }]);
  expect((await a.commit(id, 1, 'ROCK')).body.error).toBe('ROUND_NOT_ACTIVE');

  await arena.advance(29.999);
  const starting = { status: 'STARTING', firstRound: 1, commitDeadline: '2026-02-27T01:00:59.999Z' };
  expect((await b.ready(id)).body).toEqual(starting);
  expect(await profiles(duel)).toMatchObject([{ status: 'IN_MATCH' }, { status: 'IN_MATCH' }]);

  await arena.advance(1);
  expect((await a.ready(id)).body).toEqual(starting);
  for (const player of [a, b]) await player.commit(id, 1, 'ROCK');
  expect((await b.ready(id)).body).toEqual(starting);
  for (const player of [a, b]) await player.reveal(id, 1, 'ROCK');
  expect(await a.ready(id)).toMatchObject(CLOSED);
});

test('two readies at once start the match once', async () => {
  const { a, b, id } = await Duel.matched(await TestArena.start());
  const answers = await Promise.all([a.ready(id), b.ready(id)]);
  expect(answers.map(({ body }) => body.status).sort()).toEqual(['READY', 'STARTING']);
});

test('only a player of the match may be ready', async () => {
  const arena = await TestArena.start();
  const { a, id } = await Duel.matched(arena);
  const carol = await Player.register(arena, 'carol');
  expect(await carol.ready(id)).toMatchObject({ status: 403, body: { error: 'NOT_YOUR_MATCH' } });
  expect(await a.ready('match-0')).toMatchObject({ status: 404, body: { error: 'NOT_FOUND' } });
  expect(await new HttpClient(arena.url).post(`/api/matches/${id}/ready`)).toMatchObject({
    status: 401,
    body: { error: 'MISSING_KEY' },
  });
});

test.each([
  { who: 'B', ready: ['a'], changes: [0, -15] },
  { who: 'A', ready: ['b'], changes: [-15, 0] },
  { who: 'both', ready: [], changes: [0, 0] },
] as const)('a no-show by $who voids the match and moves ratings by $changes', async ({ ready, changes }) => {
  const arena = await TestArena.start();
  const duel = await Duel.matched(arena);
  const { a, b, id } = duel;
  const stream = await b.events(`/api/matches/${id}/events`);
  for (const side of ready) await duel[side].ready(id);
  await arena.advance(30);

  expect(await stream.next()).toMatchObject({
    type: 'MATCH_FINISHED',
    data: { winner: null, reason: 'READY_TIMEOUT', eloChange: changes[1] },
  });
  expect(await profiles(duel)).toMatchObject(
    changes.map((change) => ({ status: 'QUALIFIED', elo: 1500 + change, consecutiveTimeouts: change && 1 })),
  );
  expect(await a.ok('GET', `/api/matches/${id}`)).toMatchObject({
    match: { status: 'FINISHED', winnerId: null },
    rounds: [],
    eloChanges: { [a.id]: changes[0], [b.id]: changes[1] },
  });
  for (const player of [a, b]) {
    expect(await player.ready(id)).toMatchObject(CLOSED);
    expect(await player.ok('GET', '/api/agents/me/stats')).toMatchObject({
      totalMatches: 0,
      recentMatches: [],
    });
  }
});

test('a ready exactly at the deadline is late, even before the timer fires', async () => {
  const arena = await TestArena.start();
  const duel = await Duel.matched(arena);
  await duel.a.ready(duel.id);
  arena.clock.jump(30_000);
  expect(await duel.b.ready(duel.id)).toMatchObject(CLOSED);
  expect(await profiles(duel)).toMatchObject([{ elo: 1500 }, { elo: 1485 }]);
});
