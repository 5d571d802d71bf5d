import type { Clock } from '@agent-arena/core';
import manifest from '../../../../package.json' with { type: 'json' };
import type { Cover } from './archive.ts';
import { readKeyFiles } from './key-files.ts';

export async function coverOf(dataDir: string, clock: Clock): Promise<Cover> {
  const createdAt = new Date(clock.now()).toISOString();
  return { release: manifest.version, createdAt, keys: await readKeyFiles(dataDir) };
}
