import { sql } from 'drizzle-orm';
import { index, integer, json, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { instant } from '../instant.ts';
import { agents } from './agents.ts';

export type FlagPolicy = 'timeouts' | 'one-opponent' | 'one-owner';

export interface Evidence {
  /** Newest first. */
  matchIds: string[];
  /** Those matches are `count` of the `outOf` matches, or wins, that were looked at. */
  count: number;
  outOf: number;
  /** Who was beaten, and what each has in common with the winner. */
  opponents: { agentId: string; name: string; sameOwner: boolean; sameAddress: boolean }[];
  /** Their owner's email, in lower case. */
  owner: string | null;
}

export const flags = pgTable(
  'flags',
  {
    agentId: text()
      .notNull()
      .references(() => agents.id),
    policy: text().$type<FlagPolicy>().notNull(),
    evidence: json().$type<Evidence>().notNull(),
    /** Null while it is dismissed. */
    raisedAt: instant(),
    /** Matches up to this id no longer count as evidence, because the flag was dismissed. */
    dismissedThrough: text().notNull().default(''),
  },
  (table) => [
    primaryKey({ columns: [table.agentId, table.policy] }),
    index('flags_open')
      .on(table.agentId, table.policy)
      .where(sql`${table.raisedAt} is not null`),
  ],
);

/** Holds a single row, which says how far the search for flags has come. */
export const reviewCursor = pgTable('review_cursor', {
  id: integer().primaryKey(),
  /** The id of the last match that was read. */
  through: text().notNull(),
  /** The matches before the cursor that were still running when they were read. */
  unfinished: json().$type<string[]>().notNull(),
});
