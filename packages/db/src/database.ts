import { fileURLToPath } from 'node:url';
import { sql, type SQL } from 'drizzle-orm';
import type { PgDatabase, PgQueryResultHKT } from 'drizzle-orm/pg-core';
import type { NodeRegistry } from './node-registry.ts';

/** A database or a transaction in one. Inside a transaction use only its own handle: PGlite has one connection. */
export type Db = PgDatabase<PgQueryResultHKT>;

export interface Database {
  db: Db;
  /** Whether several connections may write at once, so that writes need locks. */
  shared: boolean;
  /** There was no arena here until this database was opened. */
  created?: boolean;
  /** Where an embedded database keeps its files. */
  folder?: string;
  /** The nodes that serve from this database. Without it, a node sends no heartbeat and always leads. */
  registry?: NodeRegistry;
  close(): Promise<void>;
}

export const DRIZZLE_OPTIONS = { casing: 'snake_case' } as const;
export const MIGRATIONS = { migrationsFolder: fileURLToPath(new URL('./migrations', import.meta.url)) };

/** The rows of a raw query: an array under postgres, `{ rows }` under PGlite. */
export async function rowsOf<Row>(db: Db, query: SQL): Promise<Row[]> {
  const result = (await db.execute(query)) as Row[] | { rows: Row[] };
  return Array.isArray(result) ? result : result.rows;
}

/** False on a standby, and on a server that has been set read-only. */
export async function isWritable(db: Db): Promise<boolean> {
  const [row] = await rowsOf<{ off: boolean }>(
    db,
    sql`select current_setting('transaction_read_only') = 'off' as off`,
  );
  return row?.off ?? false;
}
