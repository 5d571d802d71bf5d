import type { Environment } from '@agent-arena/server';
import { TestArena } from '@agent-arena/testing';
import { expect, vi } from 'vitest';
import { Ring } from './ring.ts';

export async function manaArena(environment: Environment = {}): Promise<{ arena: TestArena; ring: Ring }> {
  const arena = await TestArena.start({ ARENA_MANA: 'on', ...environment });
  return { arena, ring: await Ring.at(`${arena.url}/mana`, () => arena.clock.now()) };
}

/** Resolves once the bot has logged this, and finished all that it was doing. */
export async function logged(arena: TestArena, words: string): Promise<void> {
  await vi.waitFor(() => expect(arena.warnings.join('\n')).toContain(words), {
    timeout: 20_000,
    interval: 5,
  });
  await arena.advance(0);
}

/** Resolves once the bot has dealt with all that the relay has sent it. */
export async function heard(arena: TestArena, ring: Ring): Promise<void> {
  const marker = await ring.fighter();
  arena.warnings.length = 0;
  await ring.send(marker.challenge('marker', marker));
  await logged(arena, 'cannot challenge itself');
}
