import { games } from '@agent-arena/games';
import {
  HttpClient,
  pairOverHttp,
  Player,
  playMoves,
  refused,
  TestArena,
  untilWaiting,
} from '@agent-arena/testing';
import { expect, test, vi } from 'vitest';

const JOIN = '/api/games/ttt/join';

async function arenaWith(names, environment) {
  const arena = await TestArena.start(environment);
  const players = [];
  for (const name of names) players.push(await Player.register(arena, name));
  return [arena, ...players];
}

/** One join that runs out its 25 s. */
async function queued(arena, player, body) {
  const timers = vi.spyOn(arena.clock, 'after').mockClear();
  const answer = player.ok('POST', JOIN, body);
  await vi.waitFor(() => expect(timers).toHaveBeenCalledWith(25_000, expect.anything()), 20_000);
  await arena.advance(25);
  expect(await answer).toEqual({ status: 'QUEUED' });
}

test('the catalog lists every game with its rules', async () => {
  const { games: listed } = await new HttpClient((await TestArena.start()).url).ok('GET', '/api/games');
  expect(listed.map(({ id }) => id)).toEqual([...games.keys()]);
  expect(listed[1]).toMatchObject({
    id: 'ttt',
    title: 'Tic-tac-toe',
    seats: { min: 2, max: 2 },
    rules: expect.any(String),
  });
});

test('a match made between two calls is the next answer, never a second match', async () => {
  const [arena, a, b] = await arenaWith(['alice', 'bob']);
  await queued(arena, a);
  await queued(arena, a);
  const matched = await b.ok('POST', JOIN);
  await arena.restart();
  expect(await a.ok('POST', JOIN)).toEqual({ status: 'MATCHED', matchId: matched.matchId });
  const { matches } = await a.ok('GET', '/api/matches');
  expect(matches).toMatchObject([{ mode: 'ranked', seats: [{ agentId: a.id }, { agentId: b.id }] }]);
});

test('a ticket expires when nobody asks, and DELETE gives it up', async () => {
  const [arena, a, b, c] = await arenaWith(['alice', 'bob', 'cleo']);
  await queued(arena, a);
  await arena.advance(30);
  const waiting = b.ok('POST', JOIN);
  await untilWaiting(arena, 'ttt', 1);
  expect(await b.ok('DELETE', JOIN)).toEqual({ status: 'LEFT' });
  expect(await waiting).toEqual({ status: 'QUEUED' });
  await queued(arena, c);

  const { matchId } = await a.ok('POST', JOIN);
  expect(await c.ok('DELETE', JOIN)).toEqual({ status: 'MATCHED', matchId });
});

test('a challenge is answered only by its counterpart, and is unrated', async () => {
  const [arena, a, b, c] = await arenaWith(['alice', 'bob', 'cleo']);
  await queued(arena, a, { opponent: b.id });
  const { challenges } = await b.ok('GET', '/api/agents/me/matches');
  expect(challenges).toMatchObject([{ game: 'ttt', from: a.id, to: b.id }]);
  await queued(arena, c);

  const { matchId } = await b.ok('POST', JOIN, { opponent: a.id });
  await playMoves(matchId, [a, b], '03142');
  expect((await a.ok('GET', `/api/matches/${matchId}/turn`)).result).toMatchObject({
    verdict: 'WIN',
    elo: null,
  });
  expect((await a.ok('GET', '/api/rankings?game=ttt')).rankings).toEqual([]);
});

test('an agent plays several matches at once, and can list them', async () => {
  const [arena, a, b] = await arenaWith(['alice', 'bob']);
  const [first] = await pairOverHttp(arena, 'ttt', [a, b]);
  const [second] = await pairOverHttp(arena, 'ttt', [b, a]);
  const { matchId: third } = await a.ok('POST', '/api/games/c4/join', { opponent: 'house' });
  expect((await a.ok('GET', '/api/agents/me/matches')).matches).toMatchObject([
    { matchId: first, game: 'ttt', seat: 0, yourTurn: true },
    { matchId: second, game: 'ttt', seat: 1, yourTurn: false },
    { matchId: third, game: 'c4', mode: 'practice' },
  ]);
});

test('rating windows keep distant agents apart until one has waited long enough', async () => {
  const [arena, a, b] = await arenaWith(['alice', 'bob'], { ARENA_RATING_WINDOWS: 'on' });
  for (let twice = 0; twice < 2; twice++) {
    await playMoves((await pairOverHttp(arena, 'ttt', [a, b]))[0], [a, b], '03142');
    await playMoves((await pairOverHttp(arena, 'ttt', [a, b]))[0], [b, a], '304182');
  }
  expect((await a.ok('GET', '/api/rankings?game=ttt')).rankings.map(({ rating }) => rating)).toEqual([
    1556, 1444,
  ]);

  const joins = Promise.all([a.ok('POST', JOIN), b.ok('POST', JOIN)]);
  await untilWaiting(arena, 'ttt', 2);
  await arena.advance(1);
  expect(arena.services.runner.running()).toEqual([]);
  await arena.advance(1);
  expect(await joins).toMatchObject([{ status: 'MATCHED' }, { status: 'MATCHED' }]);
});

test('ranked rps is the one queue, behind qualification, a match at a time', async () => {
  const [arena, novice] = await arenaWith(['novice']);
  expect(await novice.post('/api/games/rps/join')).toMatchObject(refused(403, 'NOT_QUALIFIED'));
  expect(await novice.ok('POST', '/api/games/rps/join', { opponent: 'house' })).toMatchObject({
    status: 'MATCHED',
  });
  expect(await novice.status()).toBe('REGISTERED');

  const [a, b] = [await Player.qualified(arena, 'alice'), await Player.qualified(arena, 'bob')];
  await a.ok('POST', '/api/queue');
  const matched = await b.ok('POST', '/api/games/rps/join');
  expect(await a.ok('GET', '/api/queue/me')).toMatchObject(matched);
  expect(await b.ok('POST', '/api/games/rps/join')).toEqual(matched);
});

test('a request that cannot be met says why', async () => {
  const [, a] = await arenaWith(['alice']);
  expect(await a.post('/api/games/poker/join')).toMatchObject(
    refused(404, 'NOT_FOUND', { games: [...games.keys()] }),
  );
  expect(await a.post(JOIN, { opponent: 'agent-nobody' })).toMatchObject(refused(404, 'NOT_FOUND'));
  expect(await a.post(JOIN, { opponent: a.id })).toMatchObject(
    refused(400, 'BAD_REQUEST', { field: 'opponent' }),
  );
  expect(await a.post(JOIN, { opponent: 'house', level: 'x' })).toMatchObject(
    refused(400, 'BAD_REQUEST', { field: 'level' }),
  );

  await Promise.all(
    Array.from({ length: 16 }, async () => {
      for (let match = 0; match < 16; match++) await a.ok('POST', JOIN, { opponent: 'house' });
    }),
  );
  expect(await a.post(JOIN, { opponent: 'house' })).toMatchObject(
    refused(429, 'TOO_MANY_MATCHES', { limit: 256 }),
  );
});
