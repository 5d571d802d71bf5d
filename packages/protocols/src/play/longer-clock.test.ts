import { Player, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';
import { dial, TRANSPORTS } from './testing/peer.ts';

test.each(TRANSPORTS)('%s: practice and challenges may ask for a longer clock', async (transport) => {
  const arena = await TestArena.start();
  const [alice, bob] = [await Player.register(arena, 'alice'), await Player.register(arena, 'bob')];
  const ask = (asked) => dial(arena, transport, alice, asked);
  const secondsOf = async (peer) =>
    (Date.parse((await peer.next('state')).deadline) - arena.clock.now()) / 1000;

  expect(await secondsOf(await ask('ttt opponent=house clockSec=200'))).toBe(200);
  expect((await (await ask('c4 clockSec=200')).next('error')).error).toContain('ranked clocks are fixed');
  expect((await (await ask('c4 opponent=house clockSec=601')).next('error')).error).toContain(
    'from 1 to 600',
  );

  const challenger = await ask(`c4 opponent=${bob.id} clockSec=70`);
  await challenger.next('queued');
  await bob.ok('POST', '/api/games/c4/join', { opponent: alice.id });
  expect(await secondsOf(challenger)).toBe(70);
});
