import { freePort } from '@agent-arena/db/testing';
import { faultyProxy, type Fate } from '@agent-arena/testing';
import { expect, test } from 'vitest';
import { heard, logged, manaArena } from './testing/mana-arena.ts';
import { startOutsideRelay } from './testing/outside-relay.ts';

/** An arena whose bot reaches the mint through a proxy. */
async function behindProxy(fateOf: (chunk: string) => Fate) {
  const port = await freePort();
  const proxy = await faultyProxy(`http://localhost:${port}`, (chunk) => fateOf(chunk.toString('latin1')));
  return manaArena({ ARENA_PORT: `${port}`, ARENA_PUBLIC_URL: proxy, ARENA_MANA_MINT_URL: `${proxy}/mint` });
}

test('a relay that drops mid-round, for longer than the round, costs nobody the match', async () => {
  const relay = await startOutsideRelay();
  const { arena, ring } = await manaArena({ ARENA_MANA_RELAY_URL: relay.url });
  const [a, b] = await ring.begin('m');
  await ring.send(a.commit('m', 1));
  await heard(arena, ring);

  await relay.stop();
  await logged(arena, 'The relay is unavailable');
  await arena.advance(2000);
  expect((await ring.http.ok('GET', '/status')).status).toBe('degraded');
  await relay.start();
  await ring.connect();
  // Sent while the bot is still backing off, and under more than a page of other events.
  await ring.send(b.commit('m', 1));
  const noise = a.event('noise', [['verification']], '{}');
  relay.events.push(
    ...Array.from({ length: 150 }, (_, n) => ({
      ...noise,
      id: `${n}`.padStart(64, '0'),
      created_at: noise.created_at + 1 + n,
    })),
  );
  await arena.advance(30);

  const { deadline } = await ring.hear('m', 'reveal_request', 1);
  expect(deadline).toBeGreaterThan(arena.clock.now() / 1000);
  await arena.advance(260);
  await ring.send(a.reveal('m', 1), b.reveal('m', 1));
  const { rounds, reason } = await ring.fight('m', [a, b], 2);
  expect(reason).not.toMatch(/timeout/);
  await ring.hear('m', 'loot_reward');
  expect(relay.events.filter(({ pubkey }) => pubkey === ring.bot.pubkey)).toHaveLength(3 + 2 * rounds.length);
});

test('a link that dies in silence just before the deadline does not end the match', async () => {
  const relay = await startOutsideRelay();
  let dead = false;
  const proxy = await faultyProxy(relay.url, () => (dead ? 'cut' : 'pass'));
  const { arena, ring } = await manaArena({
    ARENA_MANA_RELAY_URL: proxy.replace('http', 'ws'),
    ARENA_MANA_ROUND_SEC: '20',
  });
  const [a] = await ring.begin('m');
  await ring.send(a.commit('m', 1));
  await heard(arena, ring);
  dead = true;
  await arena.advance(20);
  expect((await ring.http.ok('GET', '/match/m')).state).toBe('waiting_for_commitments');

  dead = false;
  await arena.advance(21);
  expect(await ring.http.ok('GET', '/match/m')).toMatchObject({ winner: a.pubkey, reason: 'round_timeout' });
});

test('with the mint down at the finish the result goes out, and the loot follows once, after a restart too', async () => {
  let fate = (_chunk: string): Fate => 'pass';
  const { arena, ring } = await behindProxy((chunk) => fate(chunk));
  const [a, b] = await ring.begin('m');
  fate = (chunk) => (chunk.includes('/mint/loot') ? 'cut' : 'pass');
  const { winner } = await ring.fight('m', [a, b]);
  await logged(arena, 'The mint failed at /mint/loot');
  await arena.advance(100);
  expect(await ring.http.ok('GET', '/status')).toMatchObject({ active_matches: 0, pending_loot: 1 });

  // The mint now makes the loot, but its answer is lost.
  let lost = '';
  fate = (chunk) =>
    (lost ||= /cashuB[\w-]+/.exec(chunk)?.[0] ?? '') && chunk.includes('cashuB') ? 'cut' : 'pass';
  await arena.advance(30);
  expect(lost).not.toBe('');
  fate = () => 'pass';
  await arena.restart(3600);
  await ring.connect();

  const loot = await ring.hear('m', 'loot_reward');
  expect(loot.loot_token.token).toBe(lost);
  expect(await (winner === a.pubkey ? a : b).redeem(loot)).toBe(1000);
  await arena.advance(0);
  expect(ring.said('m').slice(-2)).toEqual(['match_result', 'loot_reward']);
  expect((await ring.http.ok('GET', '/status')).pending_loot).toBe(0);
});

test('a burn whose answer is lost still starts its match, however late', async () => {
  let losing = true;
  const { arena, ring } = await behindProxy((chunk) =>
    losing && chunk.includes('"burned":true') ? 'cut' : 'pass',
  );
  const [a, b] = [await ring.fighter(), await ring.fighter()];
  await ring.send(a.challenge('m', b), b.accept('m', a));
  await logged(arena, 'The mint failed at /verify-token');
  losing = false;
  await arena.restart(3600);
  await ring.connect();
  await ring.hear('m', 'match_announcement');
  await ring.round('m', [a, b], 1);
});

test('after a restart a match goes on, and a player who was waiting still wins on time', async () => {
  const { arena, ring } = await manaArena();
  const [a, b] = await ring.begin('m');
  await ring.round('m', [a, b], 1);
  await ring.send(a.commit('m', 2));
  await heard(arena, ring);
  await arena.restart(5000);
  await ring.connect();
  await arena.advance(299);
  expect(await ring.http.ok('GET', '/match/m')).toMatchObject({
    state: 'waiting_for_commitments',
    current_round: 2,
  });
  await arena.advance(1);
  expect(await ring.hear('m', 'match_result')).toMatchObject({ winner: a.pubkey, reason: 'round_timeout' });
  await ring.hear('m', 'loot_reward');
  expect(ring.said('m')).toHaveLength(5);
});
