import { existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { PGlite } from '@electric-sql/pglite';
import { drizzle } from 'drizzle-orm/pglite';
import { migrate } from 'drizzle-orm/pglite/migrator';
import { DRIZZLE_OPTIONS, MIGRATIONS, type Database } from './database.ts';
import { lockFolder } from './folder-lock.ts';
import { PreparedPglite } from './prepared-pglite.ts';

const SETTINGS = [
  // Filling a new log file with zeros would stop every match for a moment, and buys nothing without fsync.
  'wal_init_zero=off',
  // The operating system caches the files too, and a checkpoint holds up every match while it writes these buffers.
  'shared_buffers=32MB',
];

export function startPglite(folder?: string): Promise<PGlite> {
  const startParams = [...PGlite.defaultStartParams, ...SETTINGS.flatMap((setting) => ['-c', setting])];
  return PGlite.create(folder, { startParams });
}

/** Opens, or creates, the database in a data folder. PGlite itself would let two processes in. */
export async function openEmbedded(dataDir: string, note: () => string): Promise<Database> {
  const release = await lockFolder(dataDir, note);
  try {
    const folder = join(dataDir, 'database');
    const created = !existsSync(folder);
    if (created) await initialise(folder);
    const database = await wrapPglite(await startPglite(folder));
    return { ...database, folder, created, close: () => database.close().finally(release) };
  } catch (error) {
    release();
    throw error;
  }
}

export async function wrapPglite(client: PGlite): Promise<Database> {
  await migrate(drizzle(client, DRIZZLE_OPTIONS), MIGRATIONS);
  // Plans are cached, and PGlite gathers no statistics. A plan made while a table was small must not scan it whole.
  await client.exec('set enable_seqscan = off; set enable_hashjoin = off; set enable_mergejoin = off');
  const db = drizzle({ client: new PreparedPglite(client) as unknown as PGlite, ...DRIZZLE_OPTIONS });
  return { db, shared: false, close: () => client.close() };
}

/** Builds beside the real name, so that a kill during the first start leaves no half-made database. */
async function initialise(folder: string): Promise<void> {
  const draft = `${folder}.new`;
  await rm(draft, { recursive: true, force: true });
  await (await startPglite(draft)).close();
  await rename(draft, folder);
}
