import { open, rename, rm } from 'node:fs/promises';
import { Readable, type Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { ReadableStream } from 'node:stream/web';
import type { Clock, Entropy } from '@agent-arena/core';
import { messageOf, UserError } from '@agent-arena/core/input';
import type { Db } from '@agent-arena/db';
import { withPglite, withPostgres } from '@agent-arena/db/backup';
import { z } from 'zod';
import { embeddedFolderIn, holderUrl, withFolderLock, refuseIfMoved } from '../data-folder.ts';
import { adminTokenOf } from '../secrets.ts';
import type { Settings } from '../settings/settings.ts';
import { headerOf, inspectArchive, writeArchive, type Contents } from './archive.ts';
import { BACKUP_PATH } from './route.ts';

interface Source {
  settings: Settings;
  clock: Clock;
  entropy: Entropy;
}

/** `file` changes only once the new backup is on disk and has been read back whole. */
export async function saveBackup(file: string, source: Source): Promise<Contents> {
  const draft = `${file}.${process.pid}.partial`;
  const out = (await open(draft, 'wx', 0o600)).createWriteStream({ flush: true });
  try {
    await writeBackup(out, source);
    const contents = await inspectArchive(draft);
    await rename(draft, file);
    return contents;
  } finally {
    out.destroy();
    await rm(draft, { force: true });
  }
}

async function writeBackup(out: Writable, { settings, clock, entropy }: Source): Promise<void> {
  const { dataDir, databaseUrl } = settings;
  const write = async (db: Db): Promise<void> => writeArchive(db, await headerOf(dataDir, clock), out);
  if (databaseUrl) return withPostgres(databaseUrl, write);
  refuseIfMoved(dataDir);
  const folder = embeddedFolderIn(dataDir);
  try {
    await withFolderLock(dataDir, 'making a backup', () => withPglite(folder, write));
  } catch (error) {
    const url = holderUrl(error);
    if (!url) throw error;
    await download(url, await adminTokenOf(settings, entropy), out);
  }
}

async function download(url: string, adminToken: string, out: Writable): Promise<void> {
  const response = await fetch(url + BACKUP_PATH, { headers: { 'x-admin-token': adminToken } });
  if (!response.ok) {
    const { message } = z.object({ message: z.string() }).parse(await response.json());
    throw new UserError(`the arena at ${url} refused: ${message}`);
  }
  await pipeline(Readable.fromWeb(response.body as ReadableStream), out).catch((error: unknown) => {
    throw new UserError(`the download from ${url} broke off (${messageOf(error)})`);
  });
}
