import { existsSync } from 'node:fs';
import { cp, mkdir, readFile, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { hash } from 'node:crypto';
import { PGlite } from '@electric-sql/pglite';

const ROOT = fileURLToPath(new URL('../../../..', import.meta.url));

/** Gives a data folder a database with no tables, copied from a cache: making one takes seconds. */
export async function seedDataFolder(dataDir: string): Promise<void> {
  const target = join(dataDir, 'database');
  if (existsSync(target)) return;
  const installed = hash('sha256', await readFile(join(ROOT, 'package-lock.json'))).slice(0, 12);
  const cached = join(ROOT, 'node_modules/.cache', `blank-pglite-${installed}`);
  if (!existsSync(cached)) {
    const draft = `${cached}.${process.pid}`;
    await mkdir(dirname(cached), { recursive: true });
    await (await PGlite.create(draft)).close();
    // Another worker may have been quicker.
    await rename(draft, cached).catch(() => rm(draft, { recursive: true }));
  }
  await cp(cached, target, { recursive: true });
}
