import type { CommitReveal } from '@agent-arena/rules';
import { commitReveal as mana } from './mana/ceremony.ts';
import { commitReveal as rps } from './rps/ceremony.ts';

/** Apart from the catalog, so that a client can play without bundling every game's rules. */
export const commitReveals: Partial<Record<string, CommitReveal<unknown, unknown, unknown>>> = { rps, mana };

export { digest } from '@agent-arena/rules';
