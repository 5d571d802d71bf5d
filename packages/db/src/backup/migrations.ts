import { sql } from 'drizzle-orm';
import { readMigrationFiles, type MigrationMeta } from 'drizzle-orm/migrator';
import { MIGRATIONS, rowsOf, type Db } from '../database.ts';
import { CopyRefused } from './lines.ts';

const RECORD = sql`drizzle.__drizzle_migrations`;

/** A migration is known by the time at which it was generated, as Drizzle knows it. */
export async function appliedMigrations(db: Db): Promise<number[]> {
  const rows = await rowsOf<{ at: string }>(
    db,
    sql`select created_at::text as at from ${RECORD} order by id`,
  );
  return rows.map(({ at }) => Number(at));
}

/** This release's migrations, split into those that a dump has had and those that it lacks. */
export function splitMigrations(applied: number[]): { had: MigrationMeta[]; lacks: MigrationMeta[] } {
  const known = readMigrationFiles(MIGRATIONS);
  const unknown = applied.filter((at, index) => known[index]?.folderMillis !== at).length;
  if (unknown > 0) {
    throw new CopyRefused(
      `it comes from a newer release: this one lacks ${unknown} of its ${applied.length} migrations. Upgrade first`,
    );
  }
  return { had: known.slice(0, applied.length), lacks: known.slice(applied.length) };
}

/** Drizzle's migrator can neither stop at a given migration nor run in our transaction. This writes the same record. */
export async function applyMigrations(tx: Db, migrations: MigrationMeta[]): Promise<void> {
  await tx.execute(sql`create schema if not exists drizzle`);
  await tx.execute(
    sql`create table if not exists ${RECORD} (id serial primary key, hash text not null, created_at bigint)`,
  );
  for (const { sql: statements, hash, folderMillis } of migrations) {
    for (const statement of statements) await tx.execute(sql.raw(statement));
    await tx.execute(sql`insert into ${RECORD} (hash, created_at) values (${hash}, ${folderMillis})`);
  }
}
