import { sql } from 'drizzle-orm';
import { index, integer, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { instant } from '../instant.ts';
import { agents } from './agents.ts';

export type DeliveryType = 'MATCH_ASSIGNED' | 'MATCH_FINISHED';

/** The agents whose callback URL is called. This table is separate so that reading an agent never reads its secret. */
export const webhooks = pgTable('webhooks', {
  agentId: text()
    .primaryKey()
    .references(() => agents.id),
  secret: text().notNull(),
});

/** The outbox. A delivered row is deleted. */
export const webhookDeliveries = pgTable(
  'webhook_deliveries',
  {
    agentId: text().notNull(),
    matchId: text().notNull(),
    type: text().$type<DeliveryType>().notNull(),
    createdAt: instant().notNull(),
    /** The next try, or the end of the lease. Null once the delivery has failed for good. */
    dueAt: instant(),
    /** Names the claim under which a try is in flight. */
    lease: text(),
    /** Tries that came to an end. */
    attempts: integer().notNull().default(0),
    /** The body is kept from the first try, so that a retry sends the same one even after an upgrade. */
    body: text(),
    failedAt: instant(),
    lastError: text(),
  },
  (table) => [
    primaryKey({ columns: [table.agentId, table.matchId, table.type] }),
    index('webhook_deliveries_due')
      .on(table.dueAt)
      .where(sql`${table.dueAt} is not null`),
  ],
);
