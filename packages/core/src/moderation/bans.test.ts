import { connect, operate } from '@agent-arena/sdk';
import {
  Duel,
  HttpClient,
  pairOverHttp,
  Player,
  playMoves,
  TestArena,
  untilWaiting,
} from '@agent-arena/testing';
import { expect, test, vi } from 'vitest';

async function start() {
  const arena = await TestArena.start();
  const operator = operate({ url: arena.url, adminToken: arena.adminToken });
  const register = async (...names) => {
    const players = [];
    for (const name of names) players.push(await Player.register(arena, name));
    return players;
  };
  return { arena, operator, register, anybody: new HttpClient(arena.url) };
}

const REFUSED = { status: 403, body: { error: 'BANNED', details: { reason: 'spam' } } };

test('a ban refuses everything but the profile, outlasts a new key and a restart, and can be lifted', async () => {
  const { arena, operator, register, anybody } = await start();
  const [alice] = await register('alice', 'bob');
  const { ban } = await operator.ban(alice.id, 'spam');
  expect(ban).toEqual({ reason: 'spam', at: new Date(arena.clock.now()).toISOString() });
  expect(await alice.post('/api/games/ttt/join')).toMatchObject(REFUSED);
  expect(await alice.get('/api/queue/events')).toMatchObject(REFUSED);
  expect(await alice.ok('GET', '/api/agents/me')).toMatchObject({ status: 'BANNED', ban });
  expect(JSON.stringify(await anybody.ok('GET', `/api/agents/${alice.id}`))).not.toContain('spam');

  const minted = await anybody.post(
    '/api/admin/tokens',
    { name: 'alice' },
    { 'x-admin-token': arena.adminToken },
  );
  await arena.restart();
  const client = await connect({ url: arena.url, key: minted.body.apiKey, onNotice() {} });
  const play = () => client.play('ttt', ({ legal }) => legal[0], { opponent: 'house' });
  await expect(play()).rejects.toMatchObject({ code: 'BANNED', message: expect.stringContaining('spam') });
  expect((await operator.agents({ status: 'BANNED' })).agents).toMatchObject([{ name: 'alice', ban }]);

  expect((await operator.unban(alice.id)).ban).toBeNull();
  expect((await play()).verdict).not.toBeNull();
});

test('the routes need the admin token, page their lists, and name what is wrong', async () => {
  const { operator, register } = await start();
  const [alice] = await register('alice', 'bob');
  for (const path of ['agents', 'matches', 'flags'])
    expect((await alice.get(`/api/admin/${path}`)).status).toBe(401);
  for (const path of [
    'agents/agent-bob/ban',
    'agents/agent-bob/unban',
    'matches/m/abort',
    'flags/a/timeouts/dismiss',
  ])
    expect((await alice.post(`/api/admin/${path}`)).status).toBe(401);
  for (const call of [
    () => operator.ban('x'),
    () => operator.unban('x'),
    () => operator.abort('x'),
    () => operator.dismissFlag(alice.id, 'timeouts'),
  ])
    await expect(call()).rejects.toMatchObject({ code: 'NOT_FOUND' });
  for (const reason of ['x'.repeat(201), 'a\u001b[2J'])
    await expect(operator.ban(alice.id, reason)).rejects.toMatchObject({ details: { field: 'reason' } });

  const { nextCursor: cursor } = await operator.agents({ search: '@EXAMPLE', limit: 1 });
  expect(await operator.agents({ search: '@EXAMPLE', cursor })).toMatchObject({
    agents: [{ name: 'bob' }],
    nextCursor: null,
  });
  expect((await operator.agents({ search: '%' })).agents).toEqual([]);
});

test('waiting polls end, in the queues and on both sides of a challenge', async () => {
  const { arena, operator, register } = await start();
  const alice = await Player.qualified(arena, 'alice');
  const [bob] = await register('bob');
  const polls = [
    alice.post('/api/games/ttt/join'),
    alice.post('/api/games/rps/join'),
    alice.post('/api/games/c4/join', { opponent: bob.id }),
  ];
  const challenge = bob.post('/api/games/chess/join', { opponent: alice.id });
  for (const game of ['ttt', 'rps', 'c4', 'chess']) await untilWaiting(arena, game, 1);
  const queue = await alice.events('/api/queue/events');
  await queue.next('POSITION_UPDATE');

  await operator.ban(alice.id, 'spam');
  expect(await Promise.all(polls)).toMatchObject([REFUSED, REFUSED, REFUSED]);
  expect(await challenge).toMatchObject({ status: 400, body: { details: { field: 'opponent' } } });
  await queue.closed;
  expect(queue.events.slice(1)).toMatchObject([
    { type: 'REMOVED', data: { reason: 'BANNED' } },
    { type: 'ERROR', data: { error: 'BANNED' } },
  ]);
  await operator.unban(alice.id);
  expect(await alice.status()).toBe('QUALIFIED');
  expect((await bob.ok('GET', '/api/agents/me/matches')).challenges).toEqual([]);
  for (const game of ['ttt', 'rps']) await untilWaiting(arena, game, 0);
});

test('its opponent wins and is requeued; it is not, and is off the ladder until it is unbanned', async () => {
  const { arena, operator, anybody } = await start();
  const duel = await Duel.started(arena);
  await duel.sweep();
  const { a, b } = duel;
  for (const player of [a, b])
    await player.ok('PUT', '/api/agents/me/settings', { autoRequeue: true, restBetweenSec: 5 });
  const { id } = await Duel.started(arena, [a, b]);
  await operator.ban(a.id, 'spam');
  expect((await b.ok('GET', `/api/matches/${id}/turn`)).result).toMatchObject({
    verdict: 'WIN',
    reason: 'forfeit: banned',
  });
  const ladder = async () =>
    (await anybody.ok('GET', '/api/rankings?game=rps')).rankings.map(({ name }) => name);
  expect(await ladder()).toEqual(['bob']);

  await operator.unban(a.id);
  await arena.advance(5);
  expect([await a.status(), await b.status()]).toEqual(['QUALIFIED', 'QUEUED']);
  expect((await ladder()).sort()).toEqual(['alice', 'bob']);
});

test('those below move up, and a larger table is void', async () => {
  const { arena, operator, register, anybody } = await start();
  const players = await register('alice', 'bob', 'carol');
  const [matchId, alice, bob] = await pairOverHttp(arena, 'ttt', players);
  await playMoves(matchId, [alice, bob], '03142');
  const [table] = await Promise.all(players.map((player) => player.ok('POST', '/api/games/undercover/join')));
  await operator.ban(alice.id, 'spam');
  expect((await anybody.ok('GET', `/api/agents/${bob.id}`)).ladders).toMatchObject([
    { game: 'ttt', rank: 1 },
  ]);
  expect((await bob.ok('GET', `/api/matches/${table.matchId}/turn`)).result).toMatchObject({
    verdict: null,
    elo: null,
  });
});

test('a pairing that has read its ticket does not seat it, and a match stored meanwhile ends at once', async () => {
  const { arena, operator, register } = await start();
  const [alice, bob] = await register('alice', 'bob');
  const { runner, catalog } = arena.services;
  const begin = runner.start.bind(runner);
  const pairing = vi.spyOn(runner, 'start').mockImplementationOnce(async (match) => {
    await operator.ban(alice.id, 'spam');
    return begin(match);
  });
  const joins = [alice, bob].map((player) => player.post('/api/games/ttt/join'));
  expect(await joins[0]).toMatchObject(REFUSED);
  await arena.advance(25);
  expect([pairing.mock.calls.length, (await joins[1]).body]).toEqual([1, { status: 'QUEUED' }]);

  const seats = [alice, bob].map(({ id }) => ({ agentId: id, name: id, elo: 1500 }));
  const match = await begin({ game: catalog.get('ttt'), mode: 'ranked', seats });
  await arena.advance(0);
  expect(match.result).toMatchObject({ verdicts: ['LOSE', 'WIN'], reason: 'forfeit: banned' });
});

test('a league waits for no banned agent', async () => {
  const { operator, register, anybody } = await start();
  const agents = (await register('alice', 'bob', 'carol')).map(({ id }) => id);
  await operator.createLeague({ leagueId: 'cup', game: 'ttt', agents });
  await operator.startLeague('cup');
  for (const id of agents.slice(0, 2)) await operator.ban(id);
  const league = () => anybody.ok('GET', '/api/leagues/cup');
  await vi.waitFor(async () => expect((await league()).status).toBe('FINISHED'), 20_000);
  expect((await league()).standings[0]).toMatchObject({ name: 'carol', wins: 2 });
});
