import { Duel, expectWait, Player, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';

const configure = (player: Player, settings: object) => player.ok('PUT', '/api/agents/me/settings', settings);

/** Alice has just won, with `autoRequeue` turned on during the match. */
async function afterMatch(settings: object = {}) {
  const arena = await TestArena.start();
  const duel = await Duel.started(arena);
  await configure(duel.a, { autoRequeue: true, ...settings });
  await duel.sweep();
  return { arena, alice: duel.a, bob: duel.b };
}

test('an agent rests, and is then queued and paired without calling', async () => {
  const { arena, alice, bob } = await afterMatch({ restBetweenSec: 23 });
  expect([await alice.status(), await bob.status()]).toEqual(['RESTING', 'POST_MATCH']);
  expectWait(await alice.post('/api/queue'), 403, 'NOT_QUALIFIED', 23);
  await bob.ok('POST', '/api/queue');
  await arena.advance(22.999);
  expect(await bob.status()).toBe('QUEUED');
  await arena.advance(0.001);
  expect(await bob.ok('GET', '/api/queue/me')).toMatchObject({ opponent: { id: alice.id, elo: 1516 } });
});

test('a rest outlasts a restart', async () => {
  const { arena, alice, bob } = await afterMatch();
  await arena.restart(10);
  expect(await alice.status()).toBe('RESTING');
  await arena.advance(20);
  expect((await bob.ok('GET', '/api/queue')).queue).toMatchObject([{ agentId: alice.id }]);
});

test('at its most matches in a row an agent rests five minutes, and stops', async () => {
  const { arena, alice, bob } = await afterMatch({ restBetweenSec: 0, maxConsecutiveMatches: 2 });
  const me = () => alice.ok('GET', '/api/agents/me');
  expect(await me()).toMatchObject({ status: 'QUEUED', consecutiveMatches: 1 });
  await bob.ok('POST', '/api/queue');
  const { matchId } = await bob.ok('GET', '/api/queue/me');
  for (const player of [alice, bob]) await player.ready(matchId);
  for (const round of [1, 2, 3, 4]) {
    if (round > 1) await arena.advance(5);
    await alice.commit(matchId, round, 'ROCK');
    await arena.advance(30);
  }

  await arena.advance(299);
  expect(await alice.status()).toBe('RESTING');
  await arena.advance(1);
  expect(await me()).toMatchObject({ status: 'QUALIFIED', consecutiveMatches: 0 });
});

test.each<[string, (player: Player) => Promise<unknown>]>([
  ['leaving the queue', (player) => player.ok('DELETE', '/api/queue')],
  ['turning autoRequeue off', (player) => configure(player, { autoRequeue: false })],
])('%s during the rest calls the requeue off', async (_, callOff) => {
  const { arena, alice } = await afterMatch();
  await callOff(alice);
  await arena.advance(30);
  expect(await alice.ok('GET', '/api/agents/me')).toMatchObject({
    status: 'QUALIFIED',
    consecutiveMatches: 0,
  });
});

test('after a missed ready check only the agent that was ready is requeued', async () => {
  const arena = await TestArena.start();
  const { a, b, id } = await Duel.matched(arena);
  for (const player of [a, b]) await configure(player, { autoRequeue: true });
  await a.ready(id);
  await arena.advance(60);
  expect([await a.status(), await b.status()]).toEqual(['QUEUED', 'QUALIFIED']);
});

test('a missed ready check ends a run of matches', async () => {
  const { arena, alice, bob } = await afterMatch({ restBetweenSec: 0 });
  await bob.ok('POST', '/api/queue');
  await arena.advance(30);
  expect(await alice.ok('GET', '/api/agents/me')).toMatchObject({
    status: 'QUALIFIED',
    consecutiveMatches: 0,
  });
});
