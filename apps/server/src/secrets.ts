import { join } from 'node:path';
import type { Entropy } from '@agent-arena/core';
import { keptSecret } from './data-folder.ts';
import { generateHostKey } from './gateways/play/index.ts';
import type { Settings } from './settings/settings.ts';
import { UserError } from './user-error.ts';

export interface Secrets {
  adminToken: string;
  /** Signs replays: 32 bytes as hex. */
  signingKey: string;
  sshHostKey: string;
}

export function adminTokenOf({ adminToken, dataDir }: Settings, entropy: Entropy): Promise<string> {
  return adminToken ? Promise.resolve(adminToken) : keptSecret(dataDir, 'admin-token', () => entropy.hex(24));
}

/** Generated at the first start, and kept in the data folder. */
export async function loadSecrets(settings: Settings, entropy: Entropy): Promise<Secrets> {
  const { dataDir } = settings;
  const signingKey = await keptSecret(dataDir, 'signing-key', () => entropy.hex(32));
  if (!/^[0-9a-f]{64}$/i.test(signingKey))
    throw new UserError(`${join(dataDir, 'signing-key')} must hold 64 hex digits.`);
  const sshHostKey = await keptSecret(dataDir, 'ssh-host-key', generateHostKey);
  return { adminToken: await adminTokenOf(settings, entropy), signingKey, sshHostKey };
}
