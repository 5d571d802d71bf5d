import { link, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { driverError, FolderInUse, openEmbedded, openPostgres, type Database } from '@agent-arena/db';
import { decodeText } from '@agent-arena/core';
import type { Settings } from './settings/settings.ts';
import { errorCode, messageOf, UserError } from './user-error.ts';

export async function ensureDataFolder(dataDir: string): Promise<void> {
  await mkdir(dataDir, { recursive: true, mode: 0o700 }).catch((error: unknown) => {
    throw new UserError(
      `ARENA_DATA_DIR: ${resolve(dataDir)} cannot be used as a folder (${errorCode(error)}).`,
    );
  });
}

/** Reads a secret from the data folder, first generating it, for its owner's eyes only, if it is not there. */
export async function keptSecret(dataDir: string, name: string, generate: () => string): Promise<string> {
  const path = join(dataDir, name);
  // Linked into place, so that neither a kill nor a second start can leave half a secret or replace one.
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

/** `note` is what a second process is told when it finds the data folder taken. */
export async function openDatabase(
  { databaseUrl, dataDir }: Settings,
  note: () => string,
): Promise<Database> {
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

/** The embedded database admits one process, so a command asks the server that has it. This is where, if one does. */
export function holderUrl(error: unknown): string | undefined {
  const cause = error instanceof UserError ? error.cause : error;
  return cause instanceof FolderInUse ? /http:\S+/.exec(cause.note)?.[0] : undefined;
}
