import { randomBytes } from 'node:crypto';
import { PGlite } from '@electric-sql/pglite';
import { sql } from 'drizzle-orm';
import postgres from 'postgres';
import { inject } from 'vitest';
import { rowsOf, type Database } from '../database.ts';
import { wrapPglite } from '../embedded.ts';
import { openPostgres } from '../postgres.ts';

let opened: Promise<Database> | undefined;

/**
 * A real, migrated database with no rows: Postgres when the run provides one, PGlite otherwise.
 * Starting either takes seconds, so a test worker keeps one, and each call empties it.
 */
export async function emptyDatabase(): Promise<Database> {
  const database = await (opened ??= open());
  const tables = await rowsOf<{ name: string }>(
    database.db,
    sql`select quote_ident(tablename) as name from pg_tables where schemaname = 'public'`,
  );
  // One statement, so that no foreign key minds the order. Truncating takes ten times as long.
  const deletions = tables.map(({ name }, index) => `t${index} as (delete from ${name})`);
  await database.db.execute(sql.raw(`with ${deletions.join(', ')} select`));
  return database;
}

/** Each worker gets a database of its own on the run's Postgres. */
async function open(): Promise<Database> {
  const serverUrl = inject('postgresUrl');
  if (!serverUrl) return wrapPglite(await PGlite.create());
  const name = `arena_${randomBytes(6).toString('hex')}`;
  const admin = postgres(serverUrl, { max: 1 });
  await admin.unsafe(`create database ${name}`);
  await admin.end();
  return openPostgres(new URL(name, serverUrl).href);
}
