import type { Ceremony } from './game.ts';
import { ceremony as mana } from './mana/ceremony.ts';
import { ceremony as rps } from './rps/ceremony.ts';

/** Apart from the catalog, so that a client can play without bundling every game's rules. */
export const ceremonies: Partial<Record<string, Ceremony<unknown, unknown, unknown>>> = { rps, mana };

export { digest } from './digest.ts';
