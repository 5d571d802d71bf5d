import { manaArmy } from '@agent-arena/games';
import { verifyReplay } from '@agent-arena/sdk/replay';
import { HttpClient } from '@agent-arena/testing';
import { expect, test } from 'vitest';
import { heard, logged, manaArena } from './testing/mana-arena.ts';

test('a match is announced, fought, rated and checkable, and only its winner redeems the loot', async () => {
  const { arena, ring } = await manaArena();
  const [a, b] = await ring.begin('m');
  const announcement = await ring.hear('m', 'match_announcement');
  expect(announcement).toEqual({
    match_id: 'm',
    players: [a.pubkey, b.pubkey],
    status: 'waiting_for_commitments',
    match_seed: expect.stringMatching(/^[0-9a-f]{64}$/),
    leagues: [0, 5],
  });
  expect(await ring.http.ok('GET', '/status')).toMatchObject({
    status: 'healthy',
    active_matches: 1,
    pending_loot: 0,
  });

  const result = await ring.fight('m', [a, b]);
  expect(await ring.hear('m', 'reveal_request', 1)).toEqual({
    match_id: 'm',
    round: 1,
    deadline: arena.clock.now() / 1000 + 300,
  });
  const [unit] = manaArmy(b.token.secret, announcement.match_seed, 5);
  expect(result.rounds[0].units.player2).toMatchObject({
    defense: unit.defense,
    max_health: unit.maxHealth,
    ability: unit.ability,
  });

  const loot = await ring.hear('m', 'loot_reward');
  const rounds = result.rounds.flatMap(() => ['reveal_request', 'round_result']);
  expect(ring.said('m')).toEqual(['match_announcement', ...rounds, 'match_result', 'loot_reward']);
  expect(loot).toMatchObject({
    winner: result.winner,
    loot_amount: 1000,
    loot_token: { mint_url: `${arena.url}/mint` },
  });
  const [winner, loser] = result.winner === a.pubkey ? [a, b] : [b, a];
  await expect(loser.redeem(loot)).rejects.toThrow();
  expect(await winner.redeem(loot)).toBe(1000);
  await expect(winner.redeem(loot)).rejects.toThrow(/spent/i);

  const state = await ring.http.ok('GET', '/match/m');
  expect(state).toMatchObject({ ...result, state: 'match_complete', timeout_at: null });
  const api = new HttpClient(`${arena.url}/api`);
  const { rankings } = await api.ok('GET', '/rankings?game=mana');
  expect(rankings[0]).toMatchObject({ agentId: `nostr-${winner.pubkey}`, rating: 1516 });
  expect(verifyReplay(await api.ok('GET', `/matches/${state.arena_match_id}/replay`))).toMatchObject({
    replay: { game: 'mana' },
  });
  expect((await ring.http.get(`/match/${state.arena_match_id}`)).status).toBe(404);
});

test('events that come twice and backwards give the same match', async () => {
  const { ring } = await manaArena();
  const [a, b] = [await ring.fighter(), await ring.fighter()];
  const moves = () =>
    [1, 2, 3, 4, 5].flatMap((round) =>
      [a, b].flatMap((each) => [each.commit('m', round), each.reveal('m', round)]),
    );
  const events = [a.challenge('m', b), b.accept('m', a), ...moves()];
  // With an extra tag a repeat has a new id, so the relay passes it on.
  const repeats = [a.commit('m', 1), a.reveal('m', 1)].map(({ tags, content }) =>
    a.event('m', [...tags.slice(4), ['again']], content),
  );
  await ring.send(...repeats, ...events.toReversed(), ...events, b.accept('m', a));

  const { rounds } = await ring.hear('m', 'match_result');
  expect(rounds.map(({ unit_indexes }) => unit_indexes)).toEqual(rounds.map((_, unit) => [unit, unit]));
  await ring.hear('m', 'loot_reward');
  expect(ring.said('m')).toHaveLength(3 + 2 * rounds.length);
});

test('a wrong reveal is ignored and may be retried; a unit fights once', async () => {
  const { arena, ring } = await manaArena();
  const [a, b] = await ring.begin('m');
  await ring.send(a.commit('m', 1), b.commit('m', 1), a.reveal('m', 1, 7), b.reveal('m', 1));
  await ring.send(a.holding(b.token).reveal('m', 1));
  await logged(arena, 'not the token that was staked');
  expect(arena.warnings[0]).toMatch(/Ignored an event: .*the hash that you committed/);
  expect(ring.said('m')).not.toContain('round_result');
  await ring.send(a.reveal('m', 1));
  await ring.hear('m', 'round_result', 1);

  await ring.send(a.commit('m', 2, 0), b.commit('m', 2), b.reveal('m', 2), a.reveal('m', 2, 0));
  await logged(arena, 'a unit fights once');
  await arena.advance(300);
  expect(await ring.hear('m', 'match_result')).toMatchObject({
    winner: b.pubkey,
    reason: 'round_timeout',
    rounds: [{ round: 1 }],
  });
});

test('a copied commitment cannot be opened, even with the copied reveal', async () => {
  const { arena, ring } = await manaArena();
  const [a, b] = await ring.begin('m');
  const copy = ({ tags, content }) => b.event('m', tags.slice(4), content);
  await ring.send(
    copy(a.commit('m', 1)),
    a.commit('m', 1),
    a.reveal('m', 1),
    copy(a.reveal('m', 1)),
    b.reveal('m', 1),
  );
  await heard(arena, ring);
  await arena.advance(300);
  expect(await ring.hear('m', 'match_result')).toMatchObject({
    winner: a.pubkey,
    reason: 'round_timeout',
    rounds: [],
  });
  expect((await ring.hear('m', 'loot_reward')).winner).toBe(a.pubkey);
});

test("a stranger's events, malformed ones and a verification change nothing", async () => {
  const { arena, ring } = await manaArena();
  const [a, b] = await ring.begin('m');
  const stranger = await ring.fighter();
  await ring.send(
    stranger.commit('m', 1),
    stranger.accept('m', a),
    stranger.challenge('m', b),
    stranger.event('m', [['match_result']], JSON.stringify({ winner: stranger.pubkey })),
    a.event('m', [['verification']], '{"token_proofs":[]}'),
    a.event('m', [['commitment'], ['round', '9']], 'ab'.repeat(32)),
    a.event('other', [['challenge'], ['challenged', b.pubkey]], 'in the clear'),
    a.event('m', [['reveal'], ['round', '1']], '{'),
  );
  await logged(arena, 'is not JSON');
  expect(arena.warnings.map((line) => line.replace('Ignored an event: ', ''))).toEqual([
    'its author does not play in this match',
    'its author does not play in this match',
    'this match_id is taken',
    expect.stringContaining('type tag'),
    'tag round: must be 1 to 5',
    'content: is not encrypted to the bot with NIP-44',
    'content: is not JSON',
  ]);
  expect((await ring.round('m', [a, b], 1)).unit_indexes).toEqual([0, 0]);
  await expect(ring.send(a.event('m', [], 'hello'))).rejects.toThrow(
    /blocked: Mana events have exactly one of the tags/,
  );
});

test('two silent players abandon the match, with no loot; the match has a clock of its own', async () => {
  const { arena, ring } = await manaArena({ ARENA_MANA_MATCH_SEC: '400' });
  await ring.begin('silent');
  const [a, b] = await ring.begin('slow');
  await arena.advance(299);
  await ring.round('slow', [a, b], 1);
  await ring.send(b.commit('slow', 2));
  await heard(arena, ring);
  await arena.advance(101);
  expect(await ring.hear('slow', 'match_result')).toMatchObject({
    winner: b.pubkey,
    reason: 'match_timeout',
  });
  expect(await ring.hear('silent', 'match_result')).toMatchObject({ winner: null, reason: 'abandoned' });
  expect(ring.said('silent')).toEqual(['match_announcement', 'match_result']);
  expect(await ring.http.ok('GET', '/status')).toMatchObject({ active_matches: 0, pending_loot: 0 });
});
