import { existsSync } from 'node:fs';
import { link, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { decodeText } from '@agent-arena/core';
import { errorCode, messageOf, UserError } from '@agent-arena/core/input';
import { driverError, FolderInUse, openEmbedded, openPostgres, type Database } from '@agent-arena/db';
import { lockFolder } from '@agent-arena/db/backup';
import type { Settings } from './settings/settings.ts';

/** The leading dot keeps it out of backups, so a restored folder is usable again. */
const MOVED_MARKER = '.moved-to-postgres';

export async function ensureDataFolder(dataDir: string): Promise<void> {
  await mkdir(dataDir, { recursive: true, mode: 0o700 }).catch((error: unknown) => {
    throw new UserError(
      `ARENA_DATA_DIR: ${resolve(dataDir)} cannot be used as a folder (${errorCode(error)}).`,
    );
  });
}

/** Reads a secret from the data folder. A missing one is generated, and only its owner may read the file. */
export async function keptSecret(dataDir: string, name: string, generate: () => string): Promise<string> {
  const path = join(dataDir, name);
  // The draft is linked into place, so that neither a kill nor a second start can leave half a secret or replace one.
  const draft = `${path}.${process.pid}`;
  try {
    return await readSecret(path);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error;
  }
  await writeFile(draft, `${generate()}\n`, { mode: 0o600, flush: true });
  await link(draft, path).catch((error: unknown) => {
    if (errorCode(error) !== 'EEXIST') throw error;
  });
  await rm(draft);
  return readSecret(path);
}

async function readSecret(path: string): Promise<string> {
  const secret = decodeText(await readFile(path), path).trim();
  if (!secret) throw new UserError(`${path} is empty. Delete it to have a new one generated.`);
  return secret;
}

export function wasMovedToPostgres(dataDir: string): boolean {
  return existsSync(join(dataDir, MOVED_MARKER));
}

export function markMovedToPostgres(dataDir: string): Promise<void> {
  const text = 'This arena is in Postgres. While this file is here, the embedded database is not used.\n';
  return writeFile(join(dataDir, MOVED_MARKER), text, { flush: true });
}

/** Whatever used the old embedded database would seem to work, on data that the arena no longer has. */
export function refuseIfMoved(dataDir: string): void {
  if (!wasMovedToPostgres(dataDir)) return;
  throw new UserError(
    `The arena in ${resolve(dataDir)} was moved to Postgres, so its embedded database is out of date. ` +
      'Set DATABASE_URL. To go back with all that has happened since, run arena backup with DATABASE_URL set, ' +
      `then arena restore --replace without it. To go back to the moment of the move, delete ${resolve(dataDir, MOVED_MARKER)}.`,
  );
}

/** `note` is what a second process is told when it finds the data folder taken. */
export async function openDatabase(
  { databaseUrl, dataDir }: Settings,
  note: () => string,
): Promise<Database> {
  if (!databaseUrl) refuseIfMoved(dataDir);
  try {
    return await (databaseUrl ? openPostgres(databaseUrl) : openEmbedded(dataDir, note));
  } catch (error) {
    if (error instanceof FolderInUse) {
      throw new UserError(`${error.message} Stop it, or set ARENA_DATA_DIR to another folder.`, {
        cause: error,
      });
    }
    const what = databaseUrl ? 'DATABASE_URL: Postgres' : `The database in ${resolve(dataDir)}`;
    throw new UserError(`${what} cannot be opened: ${messageOf(driverError(error))}`, { cause: error });
  }
}

/**
 * The URL of the server that holds the data folder, if that is why it could not be opened. A command asks it instead.
 */
export function holderUrl(error: unknown): string | undefined {
  const cause = error instanceof UserError ? error.cause : error;
  return cause instanceof FolderInUse ? /http:\S+/.exec(cause.note)?.[0] : undefined;
}

/** Keeps every server out of a data folder while `work` runs. */
export async function withFolderLock<T>(dataDir: string, doing: string, work: () => Promise<T>): Promise<T> {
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

/** Makes a `catch` handler whose error says what did not happen, and why. */
export function failedAs(outcome: string): (error: unknown) => never {
  return (error) => {
    const advice = error instanceof FolderInUse ? ' Stop it, and run this command again.' : '';
    const why = messageOf(driverError(error)).replace(/\.?$/, '.');
    throw new UserError(`${outcome}: ${why}${advice}`, { cause: error });
  };
}
