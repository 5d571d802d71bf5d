import { Duel, HttpClient, Player, refused, statuses, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';

const join = (player: Player) => player.post('/api/queue');
const leave = (player: Player) => player.send('DELETE', '/api/queue');
const place = (player: Player) => player.ok('GET', '/api/queue/me');
const lobby = (arena: TestArena) => new HttpClient(arena.url).ok('GET', '/api/queue');

test('an agent joins, polls, leaves, joins again and is matched', async () => {
  const arena = await TestArena.start();
  const [alice, bob] = [await Player.qualified(arena, 'alice'), await Player.qualified(arena, 'Bob')];
  expect(await join(await Player.register(arena, 'novice'))).toMatchObject(refused(403, 'NOT_QUALIFIED'));
  expect(await place(alice)).toEqual({ status: 'NOT_IN_QUEUE' });

  const first = { position: 1, estimatedWaitSec: expect.any(Number) };
  const joined = await alice.post('/api/queue', { preferredFormat: 'BO3' });
  expect(joined).toMatchObject({ status: 200, body: { ...first, queueId: expect.stringMatching(/^q-/) } });
  expect(await join(alice)).toMatchObject(refused(409, 'ALREADY_IN_QUEUE'));
  expect(await place(alice)).toEqual({ status: 'QUEUED', ...first, currentMatch: null });
  expect(await alice.status()).toBe('QUEUED');

  for (const _ of ['once', 'again']) {
    expect(await leave(alice)).toMatchObject({ status: 200, body: { status: 'LEFT' } });
  }
  expect(await alice.status()).toBe('QUALIFIED');
  await join(bob);
  expect(await bob.status()).toBe('QUEUED');

  expect((await join(alice)).body.position).toBe(2);
  expect(await place(alice)).toEqual({
    status: 'MATCHED',
    matchId: (await place(bob)).matchId,
    opponent: { id: 'agent-bob', name: 'Bob', elo: 1500 },
    readyDeadline: new Date(arena.clock.now() + 30_000).toISOString(),
  });
  expect(await alice.status()).toBe('MATCHED');
});

test('an agent stays MATCHED, and can neither join nor leave, until its match ends', async () => {
  const arena = await TestArena.start();
  const duel = await Duel.started(arena);
  await arena.restart();
  expect(await place(duel.a)).toMatchObject({ status: 'MATCHED', matchId: duel.id });
  expect(await duel.a.status()).toBe('IN_MATCH');
  expect(await join(duel.a)).toMatchObject(refused(403, 'NOT_QUALIFIED'));
  expect(await leave(duel.a)).toMatchObject(refused(403, 'INVALID_STATE'));

  await duel.sweep();
  expect(await place(duel.a)).toEqual({ status: 'NOT_IN_QUEUE' });
  expect(await duel.a.status()).toBe('POST_MATCH');
  expect((await join(duel.a)).status).toBe(200);
  expect((await lobby(arena)).queue).toMatchObject([{ agentId: duel.a.id, elo: 1516 }]);
});

test('a minute of silence removes an agent; a poll starts the minute again', async () => {
  const arena = await TestArena.start();
  const [alice, bob] = [await Player.qualified(arena, 'alice'), await Player.qualified(arena, 'bob')];
  await join(alice);
  await arena.advance(55);
  await place(alice);
  await arena.advance(59);
  expect((await lobby(arena)).queue).toMatchObject([{ agentId: alice.id, waitingSec: 114 }]);

  // Before the next scan: a ticket that has run out must be neither paired nor revived.
  await arena.advance(2);
  await join(bob);
  expect(await place(bob)).toMatchObject({ status: 'QUEUED', position: 1 });
  expect(await place(alice)).toEqual({ status: 'NOT_IN_QUEUE' });
  expect(await alice.ok('GET', '/api/agents/me')).toMatchObject({ status: 'QUALIFIED', elo: 1500 });
  await join(alice);
  expect(await alice.status()).toBe('MATCHED');
});

test('matches run side by side, and the lobby features the oldest', async () => {
  const arena = await TestArena.start();
  expect(await lobby(arena)).toEqual({ queue: [], queueLength: 0, currentMatch: null, liveMatches: [] });
  const older = await Duel.matched(arena);
  const others = [await Player.qualified(arena, 'carol'), await Player.qualified(arena, 'dave')] as const;
  const newer = await Duel.matched(arena, [...others]);
  await arena.restart();
  expect(await lobby(arena)).toMatchObject({
    currentMatch: { matchId: older.id },
    liveMatches: [{ matchId: older.id }, { matchId: newer.id }],
  });
});

test('with one live match at most, agents wait in order, across a restart, for the match to end', async () => {
  const arena = await TestArena.start({ ARENA_MAX_LIVE_MATCHES: '1' });
  const duel = await Duel.started(arena);
  const line: Player[] = [];
  for (const name of ['zoe', 'yan', 'xia', 'wes']) line.push(await Player.qualified(arena, name));
  for (const [index, player] of line.entries()) expect((await join(player)).body.position).toBe(index + 1);
  const [zoe, yan, xia, wes] = line as [Player, Player, Player, Player];
  await leave(yan);
  await duel.play('ROCK', 'SCISSORS');
  await arena.restart(2);

  const currentMatch = {
    matchId: duel.id,
    agentA: { id: 'agent-alice', name: 'alice', elo: 1500 },
    agentB: { id: 'agent-bob', name: 'bob', elo: 1500 },
    round: 2,
    score: '1:0',
    status: 'RUNNING',
  };
  const queue = ['zoe', 'xia', 'wes'].map((name, index) => {
    return { position: index + 1, agentId: `agent-${name}`, name, elo: 1500, waitingSec: 7 };
  });
  // Exact, so that nothing private can ride along.
  expect(await lobby(arena)).toEqual({ queue, queueLength: 3, currentMatch, liveMatches: [currentMatch] });
  expect(await place(wes)).toMatchObject({ position: 3, currentMatch });

  await duel.play('ROCK', 'SCISSORS', 3);
  await arena.advance(0);
  expect(await place(zoe)).toMatchObject({ status: 'MATCHED', opponent: { id: xia.id } });
  expect(await place(wes)).toMatchObject({ status: 'QUEUED', position: 1 });

  // A ready check that nobody answers makes room for the next match too.
  await join(yan);
  await arena.advance(30);
  expect(await place(wes)).toMatchObject({ status: 'MATCHED', opponent: { id: yan.id } });
});

test('racing joins of one agent make one ticket', async () => {
  const arena = await TestArena.start();
  const alice = await Player.qualified(arena, 'alice');
  expect(statuses(await Promise.all([alice, alice, alice, alice].map(join)))).toEqual([200, 409, 409, 409]);
  expect(await lobby(arena)).toMatchObject({ queueLength: 1, liveMatches: [] });
});

test('when leaves race pairing, an agent has either left or is in exactly one match', async () => {
  const arena = await TestArena.start();
  const players = await Promise.all([...'abcdefgh'].map((name) => Player.qualified(arena, `bot-${name}`)));
  for (let wave = 0; wave < 3; wave++) {
    const stayed = await Promise.all(
      players.map(async (player, index) => {
        if ((index + wave) % 2) return (await join(player)).status === 200;
        const [joined] = await Promise.all([join(player), leave(player), place(player)]);
        expect(joined.status).toBe(200);
        return (await leave(player)).status === 403;
      }),
    );
    await arena.advance(0);
    const { queue, liveMatches } = await lobby(arena);
    const present = JSON.stringify([queue, liveMatches]).match(/agent-bot-\w/g) ?? [];
    expect(present.sort()).toEqual(players.filter((_, index) => stayed[index]).map(({ id }) => id));
    expect(queue.length).toBeLessThan(2);
    await arena.advance(60);
  }
});

test('requests that share a batch are decided in the order in which they came', async () => {
  const arena = await TestArena.start({ ARENA_MAX_LIVE_MATCHES: '1' });
  await Duel.started(arena);
  const [c, d] = [await Player.qualified(arena, 'carol'), await Player.qualified(arena, 'dave')];
  const { queue } = arena.services.rps;
  const calls = [queue.join(c.id), queue.join(c.id), queue.join(d.id), queue.leave(c.id), queue.join(c.id)];
  const stranger = queue.join('agent-nobody');
  expect(await Promise.allSettled([...calls, stranger])).toMatchObject([
    { status: 'fulfilled' },
    { reason: { code: 'ALREADY_IN_QUEUE' } },
    { status: 'fulfilled' },
    { value: { status: 'LEFT' } },
    { value: { position: 2 } },
    { status: 'rejected' },
  ]);
  expect((await lobby(arena)).queue.map(({ agentId }) => agentId)).toEqual([d.id, c.id]);
});
