import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, UserError } from '@agent-arena/core/input';
import { driverError, FolderInUse } from '@agent-arena/db';
import { lockFolder } from '@agent-arena/db/backup';

/** Keeps every server out of a data folder while `work` runs. */
export async function holding<T>(dataDir: string, doing: string, work: () => Promise<T>): Promise<T> {
  const release = await lockFolder(dataDir, () => `pid ${process.pid}, ${doing}`);
  return work().finally(release);
}

/** Opening a database that is not there would create it. */
export function embeddedFolderIn(dataDir: string): string {
  const folder = join(dataDir, 'database');
  if (existsSync(folder)) return folder;
  throw new UserError(
    `There is no embedded database in ${dataDir}. Set ARENA_DATA_DIR to the arena's folder.`,
  );
}

/** For `catch`: says what did not happen, and why. */
export function failedAs(outcome: string): (error: unknown) => never {
  return (error) => {
    const advice = error instanceof FolderInUse ? ' Stop it, and run this command again.' : '';
    const why = messageOf(driverError(error)).replace(/\.?$/, '.');
    throw new UserError(`${outcome}: ${why}${advice}`, { cause: error });
  };
}
