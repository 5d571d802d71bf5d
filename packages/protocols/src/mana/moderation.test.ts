import { operate } from '@agent-arena/sdk';
import { expect, test, vi } from 'vitest';
import { heard, logged, manaArena } from './testing/mana-arena.ts';

test('an aborted match has a result and no loot; a banned key forfeits, and is then ignored', async () => {
  const { arena, ring } = await manaArena({ ARENA_MANA_MAX_MATCHES: '1' });
  const operator = operate({ url: arena.url, adminToken: arena.adminToken });
  await ring.begin('aborted');
  await operator.abort((await operator.runningMatches()).matches[0].id);
  expect(await ring.hear('aborted', 'match_result')).toMatchObject({ winner: null, reason: 'aborted' });

  const [a, b] = await ring.begin('forfeited');
  const c = await ring.fighter();
  const again = a.holding((await ring.fighter()).token);
  await ring.send(again.challenge('open', c));
  await heard(arena, ring);
  await operator.ban(`nostr-${a.pubkey}`, 'spam');
  expect((await ring.hear('forfeited', 'loot_reward')).winner).toBe(b.pubkey);
  await logged(arena, `Dropped a challenge: nostr-${a.pubkey} is banned`);
  expect(ring.said('aborted')).toEqual(['match_announcement', 'match_result']);

  await operator.ban(`nostr-${c.pubkey}`, 'never played');
  arena.warnings.length = 0;
  await ring.send(again.challenge('later', b), c.accept('other', b));
  const causes = [a, c].map(({ pubkey }) => `Ignored an event: nostr-${pubkey} is banned`);
  await vi.waitFor(() => expect(arena.warnings).toEqual(causes), 20_000);
  expect(await ring.http.ok('GET', '/status')).toMatchObject({ pending_challenges: 0, active_matches: 0 });
});
