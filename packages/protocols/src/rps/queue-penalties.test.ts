import { Duel, expectWait, Player, refused, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';

const LIMITED = { ARENA_RATE_LIMITS: 'on' };

async function pair(arena: TestArena): Promise<[Player, Player]> {
  return [await Player.qualified(arena, 'alice'), await Player.qualified(arena, 'bob')];
}

async function joinAndLeave(arena: TestArena, player: Player, times: number): Promise<void> {
  for (let time = 0; time < times; time++) {
    await arena.advance(1);
    await player.ok('POST', '/api/queue');
    await player.ok('DELETE', '/api/queue');
  }
}

/** The second player misses the ready check. */
async function standUp(arena: TestArena, players: [Player, Player]): Promise<void> {
  const duel = await Duel.matched(arena, players);
  await duel.a.ready(duel.id);
  await arena.advance(30);
}

test('the join after three leaves in five minutes starts a cooldown that retries do not lengthen', async () => {
  const arena = await TestArena.start(LIMITED);
  const alice = await Player.qualified(arena, 'alice');
  await joinAndLeave(arena, alice, 3);
  expectWait(await alice.post('/api/queue'), 429, 'QUEUE_COOLDOWN', 300);
  expect(await alice.ok('GET', '/api/agents/me')).toMatchObject({
    status: 'QUALIFIED',
    queueCooldownUntil: new Date(arena.clock.now() + 300_000).toISOString(),
  });
  await arena.restart(299);
  expectWait(await alice.post('/api/queue'), 429, 'QUEUE_COOLDOWN', 1);
  await arena.advance(1);
  expect((await alice.post('/api/queue')).status).toBe(200);
});

test('old leaves, idle leaves, timeouts and ended matches bring no cooldown', async () => {
  const arena = await TestArena.start(LIMITED);
  const [alice, bob] = await pair(arena);
  await joinAndLeave(arena, alice, 1);
  arena.clock.jump(300_000);
  await joinAndLeave(arena, alice, 2);
  await alice.ok('DELETE', '/api/queue');
  await alice.ok('POST', '/api/queue');
  await arena.advance(60);
  await (await Duel.started(arena, [alice, bob])).sweep();
  expect((await alice.post('/api/queue')).status).toBe(200);
  expect(await alice.post('/api/queue')).toMatchObject(refused(409, 'ALREADY_IN_QUEUE'));
});

test('with limits off there is no cooldown', async () => {
  const arena = await TestArena.start();
  const alice = await Player.qualified(arena, 'alice');
  await joinAndLeave(arena, alice, 4);
  expect((await alice.post('/api/queue')).status).toBe(200);
});

test('the third missed ready check in an hour bans an agent for fifteen minutes', async () => {
  const arena = await TestArena.start();
  const [alice, bob] = await pair(arena);
  const stream = await bob.events('/api/queue/events');
  for (let time = 0; time < 3; time++) await standUp(arena, [alice, bob]);
  expect((await stream.next('REMOVED')).data).toEqual({ reason: 'BANNED' });
  expectWait(await bob.post('/api/queue'), 403, 'QUEUE_BANNED', 900);
  expect(await bob.ok('GET', '/api/agents/me')).toMatchObject({
    consecutiveTimeouts: 3,
    queueBanUntil: new Date(arena.clock.now() + 900_000).toISOString(),
  });
  expect((await alice.post('/api/queue')).status).toBe(200);

  await arena.restart(899);
  expectWait(await bob.post('/api/queue'), 403, 'QUEUE_BANNED', 1);
  await arena.advance(1);
  expect((await bob.post('/api/queue')).status).toBe(200);
});

test('neither a miss over an hour old nor one by both players counts towards a ban', async () => {
  const arena = await TestArena.start();
  const players = await pair(arena);
  await standUp(arena, players);
  arena.clock.jump(3_600_000);
  await standUp(arena, players);
  await Duel.matched(arena, players);
  await arena.advance(30);
  await standUp(arena, players);
  expect((await players[1].post('/api/queue')).status).toBe(200);
});
