import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { UserError } from '@agent-arena/core/input';
import { operate, type Operator } from '@agent-arena/sdk';
import type { Settings } from '@agent-arena/server';
import { tell } from './printable.ts';

export function isLoopback(url: string): boolean {
  return /^https?:\/\/(localhost|127\.0\.0\.1|\[::1\])(:\d+)?(\/|$)/i.test(url);
}

/** Undefined if the data folder has no such file. */
export function readFromFolder({ dataDir }: Settings, name: string): Promise<string | undefined> {
  return readFile(join(dataDir, name), 'utf8').then(
    (text) => text.trim(),
    () => undefined,
  );
}

/** The token that is set, or else the one in the data folder. */
export async function findAdminToken(settings: Settings): Promise<string | undefined> {
  return settings.adminToken ?? readFromFolder(settings, 'admin-token');
}

export async function operatorAt(url: string, settings: Settings): Promise<Operator> {
  const adminToken = await findAdminToken(settings);
  if (adminToken) return operate({ url, adminToken, onNotice: ({ message }) => tell(message) });
  throw new UserError(
    `The arena at ${url} needs its admin token, and there is no ${join(settings.dataDir, 'admin-token')}. ` +
      "Set ARENA_ADMIN_TOKEN, or ARENA_DATA_DIR to the arena's data folder.",
  );
}
