import { instant } from '@agent-arena/db';
import { sql } from 'drizzle-orm';
import { index, integer, json, pgTable, text } from 'drizzle-orm/pg-core';

/** A mana token, as its mint knows it. */
export interface Stake {
  secret: string;
  signature: string;
  keysetId: string;
}

/**
 * From `burning` on, the mint may have burned the stakes, so the match must be played. At `closed` the bot has
 * nothing left to do.
 */
export type ChallengeStage = 'open' | 'accepted' | 'burning' | 'playing' | 'closed';

/** A Mana match on Nostr, from its challenge to its loot. */
export const challenges = pgTable(
  'bouts',
  {
    /** The challenger chooses the id. */
    id: text().primaryKey(),
    stage: text().$type<ChallengeStage>().notNull(),
    challenger: text().notNull(),
    challenged: text().notNull(),
    /** The challenger's stake, followed by the opponent's once it has accepted. */
    stakes: json().$type<Stake[]>().notNull(),
    createdAt: instant().notNull(),
    /** Stored before the match is created, so that a restart cannot create two. */
    matchId: text(),
    /** How many of the bot's events for this match the relay has acknowledged. */
    published: integer().notNull(),
    lootAmount: integer().notNull(),
    loot: json().$type<{ token: string; mintUrl: string; at: number }>(),
  },
  (table) => [
    index('bouts_unsettled')
      .on(table.createdAt)
      .where(sql`${table.stage} <> 'closed'`),
  ],
);
