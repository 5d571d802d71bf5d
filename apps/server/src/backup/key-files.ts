import { readdir, readFile, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { errorCode, UserError } from '@agent-arena/core/input';
import { z } from 'zod';

const MAX_KEY_BYTES = 64 * 1024;
const MAX_KEYS = 100;
const GZIP = '1f8b';
/** With no slash or leading dot, a name cannot lead out of the folder. */
const NAME = /^(?!database$)\w[\w.-]{0,99}$/;

/** Each file's content as base64, by its name. */
export const keyFiles = z.record(z.string().regex(NAME), z.base64());
export type KeyFiles = z.infer<typeof keyFiles>;

/** Reads every small file at the top of a data folder, so that a new kind of key needs no change here. */
export async function readKeyFiles(dataDir: string): Promise<KeyFiles> {
  const unlessMissing = (error: unknown): undefined => {
    if (errorCode(error) !== 'ENOENT') throw error;
  };
  const keys: [string, string][] = [];
  for (const name of (await readdir(dataDir).catch(unlessMissing))?.sort() ?? []) {
    const path = join(dataDir, name);
    const file = await stat(path).catch(unlessMissing);
    if (!NAME.test(name) || !file?.isFile() || file.size > MAX_KEY_BYTES) continue;
    const content = await readFile(path);
    // Backups that are kept in the folder stay out of the next one.
    if (content.toString('hex', 0, 2) !== GZIP) keys.push([name, content.toString('base64')]);
    if (keys.length > MAX_KEYS)
      throw new UserError(`${dataDir} has over ${MAX_KEYS} small files. Move out those that are not keys.`);
  }
  return Object.fromEntries(keys);
}

export async function writeKeyFiles(dataDir: string, keys: KeyFiles): Promise<void> {
  for (const [name, content] of Object.entries(keys))
    await writeFile(join(dataDir, name), content, { encoding: 'base64', mode: 0o600, flush: true });
}
