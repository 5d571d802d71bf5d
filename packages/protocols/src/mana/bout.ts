import type { Core, Match } from '@agent-arena/core';
import * as boutRows from './queries.ts';
import type { BoutCounts, BoutRow } from './queries.ts';

/** A Mana match on Nostr, from its challenge to its loot. */
export type Bout = BoutRow;

/** Their keys, by seat. */
export const playersOf = ({ challenger, challenged }: Bout): string[] => [challenger, challenged];

export async function matchOf({ runner }: Core, { matchId }: Bout): Promise<Match | undefined> {
  return matchId ? runner.findIfAny(matchId) : undefined;
}

// Any node may read these, whichever of them runs the bot.

export function storedBout({ runtime }: Core, id: string): Promise<Bout | undefined> {
  return boutRows.byId(runtime.db, id);
}

export function boutCounts({ runtime }: Core): Promise<BoutCounts> {
  return boutRows.counts(runtime.db);
}
