import { games } from '@agent-arena/games';
import { Player, TestArena, untilWaiting } from '@agent-arena/testing';
import { expect, test } from 'vitest';

async function start() {
  const arena = await TestArena.start();
  const [alice, bob] = [await Player.register(arena, 'alice'), await Player.register(arena, 'bob')];
  return { arena, alice, bob };
}

const join = (player, game, request) => player.post(`/api/games/${game}/join`, request);
const secondsLeft = async (player, { body }) =>
  (await player.ok('GET', `/api/matches/${body.matchId}/turn`)).msLeft / 1000;

test('practice may lengthen the clock of every game, up to the limit, and never shortens it', async () => {
  const { alice } = await start();
  const practise = (game, clockSec) => join(alice, game, { opponent: 'house', clockSec });
  for (const game of games.keys())
    expect(await secondsLeft(alice, await practise(game, 600)), game).toBe(600);
  expect(await secondsLeft(alice, await practise('ttt', 1))).toBe(15);
  for (const clockSec of [601, 0, 1.5, 'long'])
    expect((await practise('ttt', clockSec)).body.message).toContain(
      'clockSec: must be a whole number of seconds, from 1 to 600',
    );
});

test('the ranked queues refuse it', async () => {
  const { alice } = await start();
  for (const game of ['ttt', 'rps']) {
    expect(await join(alice, game, { clockSec: 60 })).toMatchObject({
      status: 400,
      body: { message: expect.stringContaining('ranked clocks are fixed') },
    });
  }
});

test.each([
  [90, 90],
  [90, undefined],
  [undefined, 90],
])('a challenge of %s s answered with %s s is played at 90 s', async (asked, answered) => {
  const { arena, alice, bob } = await start();
  const challenge = join(alice, 'ttt', { opponent: bob.id, clockSec: asked });
  await untilWaiting(arena, 'ttt', 1);
  expect((await bob.ok('GET', '/api/agents/me/matches')).challenges[0].clockSec).toBe(asked);
  if (asked) {
    const { status, body } = await join(bob, 'ttt', { opponent: alice.id, clockSec: 30 });
    expect([status, body.details.clockSec]).toEqual([400, asked]);
  }
  await join(bob, 'ttt', { opponent: alice.id, clockSec: answered });
  expect(await secondsLeft(alice, await challenge)).toBe(90);
});
