import { pgTable, text } from 'drizzle-orm/pg-core';

/** Generated keys that all nodes must share. With the embedded database they stay in the data folder. */
export const secrets = pgTable('secrets', {
  name: text().primaryKey(),
  value: text().notNull(),
});
