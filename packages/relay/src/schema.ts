import { bigint, index, integer, pgTable, text, timestamp } from 'drizzle-orm/pg-core';

export const relayEvents = pgTable(
  'relay_events',
  {
    id: text().primaryKey(),
    pubkey: text().notNull(),
    kind: integer().notNull(),
    /** The author's claim, in epoch seconds. */
    createdAt: bigint({ mode: 'number' }).notNull(),
    storedAt: timestamp({ withTimezone: true }).notNull(),
    /** A digest of each one-letter tag with its first value. */
    tagKeys: text().array().notNull(),
    /** The whole event. As text, because `jsonb` refuses the escapes of U+0000 and lone surrogates. */
    json: text().notNull(),
  },
  (table) => [
    index('relay_events_by_time').on(table.createdAt),
    index('relay_events_by_author').on(table.pubkey, table.createdAt),
    index('relay_events_by_tag').using('gin', table.tagKeys),
    index('relay_events_by_arrival').on(table.storedAt),
  ],
);
