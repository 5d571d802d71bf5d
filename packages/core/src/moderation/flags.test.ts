import { operate } from '@agent-arena/sdk';
import { Duel, HttpClient, Player, TestArena } from '@agent-arena/testing';
import { expect, test, vi } from 'vitest';

async function start(environment) {
  const arena = await TestArena.start(environment);
  const operator = operate({ url: arena.url, adminToken: arena.adminToken });
  const register = (name, authorEmail = `${name}@example.com`) =>
    new HttpClient(arena.url).ok('POST', '/api/agents', { name, authorEmail });
  const begin = (game, names, mode = 'ranked') =>
    arena.services.runner.start({
      game: arena.services.catalog.get(game),
      mode,
      seats: names.map((name) => ({ agentId: `agent-${name}`, name, elo: 1500 })),
    });
  /** Gives the ids, newest first. */
  async function beat(winner, loser, times, mode) {
    const ids = [];
    while (ids.length < times) {
      const match = await begin('ttt', [winner, loser], mode);
      await match.forfeit(1, 'resigned');
      ids.unshift(match.id);
    }
    return ids;
  }
  async function timeOut(names) {
    const { id } = await begin('ttt', names);
    await arena.advance(15);
    return id;
  }
  const flagged = async () =>
    (await operator.flags()).flags.map(({ agent, policy }) => `${agent.name} ${policy}`);
  return { arena, operator, register, begin, beat, timeOut, flagged };
}

test('three timeouts running raise a flag, which returns after a dismissal only with three more', async () => {
  const { operator, register, begin, beat, timeOut, flagged } = await start();
  for (const name of ['slow', 'bob']) await register(name);
  const late = () => timeOut(['slow', 'bob']);
  await late();
  await beat('slow', 'bob', 1);
  const ids = [await late(), await late()];
  await operator.abort((await begin('ttt', ['slow', 'bob'])).id, 'a timeout elsewhere');
  expect(await flagged()).toEqual([]);
  ids.push(await late());
  expect((await operator.flags()).flags).toMatchObject([
    { agent: { name: 'slow' }, policy: 'timeouts', evidence: { count: 3, matchIds: ids.toReversed() } },
  ]);

  await operator.dismissFlag('agent-slow', 'timeouts');
  await late();
  await late();
  expect(await flagged()).not.toContain('slow timeouts');
  await late();
  expect(await flagged()).toContain('slow timeouts');
});

test('a missed ready check and an rps match lost to the clock count, and only against the absent side', async () => {
  const { arena, flagged } = await start();
  const players = [await Player.qualified(arena, 'alice'), await Player.qualified(arena, 'bob')];
  for (const _ of [1, 2]) {
    await players[0].ready((await Duel.matched(arena, players)).id);
    await arena.advance(30);
  }
  const { id, a } = await Duel.started(arena, players);
  for (const round of [1, 2, 3, 4]) {
    await a.commit(id, round, 'ROCK');
    await arena.advance(35);
  }
  expect(await flagged()).toEqual(['bob timeouts']);
});

test('silence is seen in every game, by the background pass, across a restart, and in matches that outlast it', async () => {
  const quick = ['READY_CHECK', 'COMMIT', 'ROUND_INTERVAL', 'SPEAK', 'VOTE'].map((clock) => [
    `ARENA_${clock}_SEC`,
    '1',
  ]);
  const { arena, register, begin, flagged } = await start({
    ...Object.fromEntries(quick),
    ARENA_MANA_ROUND_SEC: '700',
  });
  const games = [...arena.services.catalog.values()];
  for (const { id, seats } of games) {
    const names = Array.from({ length: seats.min }, (_, seat) => `${id.replace('_', '')}-${seat}`);
    for (const name of names) await register(name);
    for (const _ of [1, 2, 3]) await begin(id, names);
  }
  const skip = (seconds) => {
    arena.clock.jump(seconds * 1000);
    return arena.advance(0);
  };
  // The queue's own scan would be most of this test's time.
  arena.services.rps.stop();
  await arena.advance(600);
  await arena.restart();
  for (const match of arena.services.runner.running()) match.attend();
  for (const seconds of [700, 300]) await skip(seconds);
  const passedAt = arena.clock.now();
  await arena.advance(1);
  const { flags } = await arena.services.flags.list(100);
  expect(flags.filter(({ raisedAt }) => Date.parse(raisedAt) > passedAt)).toEqual([]);
  expect(await flagged()).toEqual(
    expect.arrayContaining(games.map(({ id }) => `${id.replace('_', '')}-0 timeouts`)),
  );
  expect(await flagged()).not.toContain('chess-1 timeouts');

  // These have idle queries of their own.
  arena.services.rps.stop();
  await arena.services.webhookSender.stop();
  const queries = vi.spyOn(arena.services.runtime.db, 'execute');
  await skip(300);
  expect(queries).toHaveBeenCalledTimes(1);
  queries.mockRestore();
});

test('most ranked wins over one opponent, or over one owner, raise a flag', async () => {
  const { operator, register, beat, flagged } = await start();
  for (const name of ['farmer', 'honest', 'bob', 'carol']) await register(name);
  await register('sock-1', 'FARMER@example.com');
  await register('sock-2', 'farmer@Example.com');
  await beat('honest', 'carol', 6, 'challenge');
  await beat('honest', 'bob', 5);
  await beat('farmer', 'bob', 1);
  const farmed = [...(await beat('farmer', 'sock-1', 3)), ...(await beat('farmer', 'sock-2', 3))];
  const [{ evidence }] = (await operator.flags()).flags;
  expect(evidence).toMatchObject({
    count: 6,
    outOf: 7,
    owner: 'farmer@example.com',
    matchIds: farmed.sort().reverse(),
  });
  expect(evidence.opponents).toMatchObject(
    ['sock-2', 'sock-1'].map((name) => ({ name, sameOwner: true, sameAddress: true })),
  );

  await beat('honest', 'bob', 1);
  await beat('honest', 'carol', 6);
  await beat('farmer', 'sock-1', 3);
  expect(await flagged()).toEqual(['farmer one-opponent', 'farmer one-owner']);
  const { nextCursor: cursor } = await operator.flags({ limit: 1 });
  expect((await operator.flags({ cursor })).flags).toMatchObject([{ policy: 'one-owner' }]);
});

test('agents are found behind a long backlog of other matches', async () => {
  const { arena, register, beat, timeOut, flagged } = await start();
  for (const name of ['farmer', 'sock', 'slow']) await register(name);
  await arena.services.runtime.db.execute(`insert into matches
    select 'match-00' || n, 'ttt', 'practice', '', '{}', '[]', now(), now(), '{}' from generate_series(1, 2500) n`);
  await beat('farmer', 'sock', 6);
  for (const _ of [1, 2, 3]) await timeOut(['slow', 'sock']);
  arena.clock.jump(600_000);
  expect(await flagged()).toEqual(['farmer one-opponent', 'slow timeouts']);
});
