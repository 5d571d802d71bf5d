import { HttpClient } from '@agent-arena/testing';
import { expect, test } from 'vitest';
import { heard, logged, manaArena } from './testing/mana-arena.ts';

async function isUnspent(ring, { token }) {
  const tokens = [{ secret: token.secret, signature: token.C, keyset_id: token.id }];
  return (await new HttpClient(ring.bot.mint_url).ok('POST', '/verify-token', { tokens })).valid;
}

test('a spent or forged token voids only the event that staked it, and burns nothing', async () => {
  const { arena, ring } = await manaArena();
  const [spent] = await ring.begin('first');
  const [a, b] = [await ring.fighter(), await ring.fighter()];

  await ring.send(a.holding(spent.token).challenge('m', b));
  await logged(arena, 'Dropped a challenge: its token is refused: The token is already spent.');
  expect((await ring.http.get('/match/m')).status).toBe(404);

  await ring.send(a.challenge('m', b), b.holding(spent.token).accept('m', a));
  await logged(arena, 'Ignored an acceptance: its token is refused: The token is already spent.');
  expect((await ring.http.ok('GET', '/match/m')).state).toBe('waiting_for_acceptance');
  expect(await isUnspent(ring, a)).toBe(true);

  await ring.send(b.holding({ ...b.token, C: a.token.C }).accept('m', a), b.accept('m', a));
  await ring.hear('m', 'match_announcement');
  expect([await isUnspent(ring, a), await isUnspent(ring, b)]).toEqual([false, false]);
});

test('one token staked on two challenges starts one match', async () => {
  const { arena, ring } = await manaArena();
  const [a, b, c] = [await ring.fighter(), await ring.fighter(), await ring.fighter()];
  await ring.send(a.challenge('ab', b), a.challenge('ac', c));
  await Promise.all([ring.send(b.accept('ab', a)), ring.send(c.accept('ac', a))]);
  await logged(arena, 'already spent');
  expect((await ring.http.ok('GET', '/status')).active_matches).toBe(1);
  expect([await isUnspent(ring, b), await isUnspent(ring, c)].sort()).toEqual([false, true]);
});

test('challenges are limited per key, need the challenged key, and expire', async () => {
  const { arena, ring } = await manaArena();
  const [a, b] = [await ring.fighter(), await ring.fighter()];
  const stale = b.accept('m0', a);
  await ring.send(...Array.from({ length: 11 }, (_, n) => a.challenge(`m${n}`, b)), a.accept('m1', b));
  await logged(arena, 'only the challenged key can accept');
  expect(arena.warnings).toContain('Ignored an event: a key may have 10 open challenges');
  expect(await ring.http.ok('GET', '/status')).toMatchObject({ pending_challenges: 10, active_matches: 0 });

  await arena.advance(600);
  expect((await ring.http.ok('GET', '/status')).pending_challenges).toBe(0);
  await ring.send(a.challenge('m0', b), stale);
  await logged(arena, 'created_at is not within 600 s');
  expect(await isUnspent(ring, a)).toBe(true);
});

test('at the cap an accepted challenge waits, unburned, for a match to end', async () => {
  const { arena, ring } = await manaArena({ ARENA_MANA_MAX_MATCHES: '1' });
  await ring.begin('first');
  const [a, b] = [await ring.fighter(), await ring.fighter()];
  await ring.send(a.challenge('second', b), b.accept('second', a));
  await heard(arena, ring);
  expect(await ring.http.ok('GET', '/status')).toMatchObject({ active_matches: 1, pending_challenges: 1 });
  expect(await isUnspent(ring, a)).toBe(true);

  await arena.advance(300);
  await ring.hear('second', 'match_announcement');
});
