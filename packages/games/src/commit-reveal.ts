import type { CommitReveal } from '@agent-arena/rules';
import { commitReveal as mana } from './mana/commit-reveal.ts';
import { commitReveal as rps } from './rps/commit-reveal.ts';

/** Registers the games' commit-reveal helpers apart from the catalog, so that a client can play without bundling any rules. */
export const commitReveals: Partial<Record<string, CommitReveal<unknown, unknown, unknown>>> = { rps, mana };
