import { drizzle as overPglite } from 'drizzle-orm/pglite';
import { drizzle as overPostgres } from 'drizzle-orm/postgres-js';
import type { Db } from '../database.ts';
import { startPglite } from '../embedded.ts';
import { postgresClients } from '../postgres-client.ts';

// These open a database without migrating it, because a source must stay as it is, and a target must stay empty.

/** The caller must hold the folder's lock. A missing folder is created. */
export async function withPglite<T>(folder: string, work: (db: Db) => Promise<T>): Promise<T> {
  const client = await startPglite(folder);
  try {
    return await work(overPglite(client));
  } finally {
    await client.close();
  }
}

export async function withPostgres<T>(url: string, work: (db: Db) => Promise<T>): Promise<T> {
  const client = (await postgresClients(url))({ max: 1, max_lifetime: null });
  try {
    return await work(overPostgres(client));
  } finally {
    await client.end({ timeout: 5 });
  }
}
