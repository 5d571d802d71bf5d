import { mkdir, readdir, realpath, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Clock } from '@agent-arena/core';
import { errorCode, UserError } from '@agent-arena/core/input';
import { load, splitMigrations, withPglite } from '@agent-arena/db/backup';
import { ensureDataFolder, withFolderLock } from '../data-folder.ts';
import { inspectArchive, readArchive, type Contents } from './archive.ts';
import { writeKeyFiles } from './key-files.ts';

interface Target {
  dataDir: string;
  /** Whether a folder that holds anything may be moved aside. */
  replace: boolean;
  clock: Clock;
}

/** Builds a whole data folder beside the real one and renames it, so keys and tables arrive together. */
export async function restoreBackup(
  file: string,
  { dataDir, replace, clock }: Target,
): Promise<Contents & { aside?: string }> {
  const contents = await inspectArchive(file);
  splitMigrations(contents.migrations);
  await ensureDataFolder(dataDir);
  const folder = await realpath(dataDir);

  return withFolderLock(folder, 'restoring a backup', async () => {
    const occupied = (await readdir(folder)).some((name) => name !== 'lock.sock');
    if (occupied && !replace)
      throw new UserError(
        `${folder} is not empty. Add --replace to move it aside, or name another --data-dir`,
      );

    const draft = `${folder}.restoring`;
    const aside = `${folder}.before-${new Date(clock.now()).toISOString().replace(/[-:.]/g, '')}`;
    await rm(draft, { recursive: true, force: true });
    try {
      await mkdir(draft, { mode: 0o700 });
      await writeKeyFiles(draft, contents.keys);
      await withPglite(join(draft, 'database'), (db) =>
        load(db, async (take) => void (await readArchive(file, take))),
      );
      await swap(folder, draft, aside);
    } finally {
      await rm(draft, { recursive: true, force: true });
    }
    if (occupied) return { ...contents, aside };
    await rm(aside, { recursive: true });
    return contents;
  });
}

async function swap(folder: string, draft: string, aside: string): Promise<void> {
  await rename(folder, aside).catch((error: unknown) => {
    if (errorCode(error) !== 'EBUSY') throw error;
    throw new UserError(`${folder} is a mount point, which cannot be renamed. Use a folder inside it`);
  });
  await rename(draft, folder).catch(async (error: unknown) => {
    await rename(aside, folder);
    throw error;
  });
}
