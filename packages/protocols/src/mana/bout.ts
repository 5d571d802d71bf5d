import type { Core, Match } from '@agent-arena/core';
import type { BoutRow } from './queries.ts';

/** A Mana match on Nostr, from its challenge to its loot. */
export type Bout = BoutRow;

/** Their keys, by seat. */
export const playersOf = ({ challenger, challenged }: Bout): string[] => [challenger, challenged];

export async function matchOf({ runner }: Core, { matchId }: Bout): Promise<Match | undefined> {
  return matchId ? runner.findIfAny(matchId) : undefined;
}
