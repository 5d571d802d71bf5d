import { bigint, index, integer, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';

// A `request` is the digest of the request that wrote the row. It tells a repeat from a second use.

export const mintSpentProofs = pgTable('mint_spent_proofs', {
  /** hash_to_curve of the secret. */
  y: text().primaryKey(),
  witness: text(),
  request: text().notNull(),
});

export const mintSignedOutputs = pgTable('mint_signed_outputs', {
  blinded: text().primaryKey(),
  request: text().notNull(),
});

export const mintQuotes = pgTable(
  'mint_quotes',
  {
    id: text().primaryKey(),
    amount: integer().notNull(),
    /** A keyed hash of the address that asked. */
    caller: text().notNull(),
    createdMs: bigint({ mode: 'number' }).notNull(),
    /** Null until the mana is issued. */
    request: text(),
  },
  (quote) => [
    index('mint_quotes_by_caller').on(quote.caller, quote.createdMs),
    index('mint_quotes_by_age').on(quote.createdMs),
  ],
);

export const mintBurns = pgTable(
  'mint_burns',
  { bot: text().notNull(), matchId: text().notNull(), request: text().notNull() },
  (burn) => [primaryKey({ name: 'mint_burns_pk', columns: [burn.bot, burn.matchId] })],
);

export const mintLoot = pgTable(
  'mint_loot',
  {
    bot: text().notNull(),
    matchId: text().notNull(),
    winner: text().notNull(),
    amount: integer().notNull(),
    /** The proofs are locked to the winner, so they are of no use to a reader of this table. */
    proofs: text().array().notNull(),
  },
  (loot) => [primaryKey({ name: 'mint_loot_pk', columns: [loot.bot, loot.matchId] })],
);
