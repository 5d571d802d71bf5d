import { pgTable, text } from 'drizzle-orm/pg-core';

/** Generated keys, where several nodes must have the same. The embedded database leaves them in the data folder. */
export const secrets = pgTable('secrets', {
  name: text().primaryKey(),
  value: text().notNull(),
});
