import { copyFile, mkdir, readdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { sql } from 'drizzle-orm';
import { rowsOf, type Db } from '../database.ts';

const WAL = 'pg_wal';
const SEGMENT = /^[0-9A-F]{24}$/;

/**
 * Copies an embedded database's folder while it is being written, as a Postgres base backup does. The files are copied
 * first, and then the write-ahead log, which repairs them when the copy is opened. PGlite has one connection, so a
 * long transaction would stop every match. This holds the connection only for a checkpoint.
 */
export async function hotCopy(db: Db, from: string, to: string): Promise<void> {
  // This stops routine checkpoints, which would remove log files that the copy needs.
  await db.execute(sql`set arena.copying = on`);
  try {
    await copyWithLog(db, from, to);
  } finally {
    await db.execute(sql`set arena.copying = off`);
  }
}

async function copyWithLog(db: Db, from: string, to: string): Promise<void> {
  await db.execute(sql`select pg_backup_start('arena backup', fast => true)`);
  let label: string;
  try {
    await copyFolder(from, to);
  } finally {
    const stop = sql`select labelfile from pg_backup_stop(wait_for_archive => false)`;
    label = (await rowsOf<{ labelfile: string }>(db, stop))[0]?.labelfile ?? '';
  }
  const [, first = ''] = /START WAL LOCATION: \S+ \(file (\w+)\)/.exec(label) ?? [];
  for (const name of await readdir(join(from, WAL))) {
    if (SEGMENT.test(name) && name >= first) await copyIfThere(join(from, WAL, name), join(to, WAL, name));
  }
  // With the label, a copy whose log has a gap refuses to open.
  await writeFile(join(to, 'backup_label'), label);
}

async function copyFolder(from: string, to: string): Promise<void> {
  await mkdir(to, { recursive: true, mode: 0o700 });
  for (const entry of await readdir(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isDirectory()) await copyFolder(source, target);
    else if (!SEGMENT.test(entry.name) && entry.name !== 'postmaster.pid') await copyIfThere(source, target);
  }
}

/** Postgres may remove a file at any moment, and then no longer needs it. */
async function copyIfThere(source: string, target: string): Promise<void> {
  await copyFile(source, target).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error;
  });
}
