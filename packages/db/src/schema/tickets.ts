import { sql } from 'drizzle-orm';
import { bigserial, index, integer, jsonb, pgTable, text, unique } from 'drizzle-orm/pg-core';
import { instant } from '../instant.ts';
import { agents } from './agents.ts';

export type Holder = { node: number; requestId: string; bound?: boolean };

/** The stored requests for a match, in every game. */
export const tickets = pgTable(
  'tickets',
  {
    id: text().primaryKey(),
    /** The order of arrival, which `joinedAt` cannot give within one millisecond. */
    arrival: bigserial({ mode: 'number' }),
    game: text().notNull(),
    agentId: text()
      .notNull()
      .references(() => agents.id),
    /** Asking again under the same slot finds the same ticket. */
    slot: text().notNull(),
    /** The one agent that this ticket will play; null for anybody. */
    opponentId: text(),
    /** The longer clock that a challenge asks for. */
    clockSec: integer(),
    joinedAt: instant().notNull(),
    expiresAt: instant().notNull(),
    /** Set in the commit that creates the match. */
    matchId: text(),
    /** Set if the ticket stands for a connection in a multi-node arena. */
    holder: jsonb().$type<Holder>(),
  },
  (table) => [
    unique('tickets_slot').on(table.agentId, table.game, table.slot),
    index('tickets_waiting')
      .on(table.game, table.arrival)
      .where(sql`${table.matchId} is null`),
  ],
);
