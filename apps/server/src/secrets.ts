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
  /** The Mana bot's Nostr key, and the seed of the mint's keysets: 32 bytes as hex each. */
  botKey: string;
  mintSeed: string;
}

export function adminTokenOf({ adminToken, dataDir }: Settings, entropy: Entropy): Promise<string> {
  return adminToken ? Promise.resolve(adminToken) : keptSecret(dataDir, 'admin-token', () => entropy.hex(24));
}

/** Generated at the first start, and kept in the data folder. */
export async function loadSecrets(settings: Settings, entropy: Entropy): Promise<Secrets> {
  const { dataDir } = settings;
  async function keptKey(name: string): Promise<string> {
    const key = await keptSecret(dataDir, name, () => entropy.hex(32));
    if (!/^[0-9a-f]{64}$/i.test(key)) throw new UserError(`${join(dataDir, name)} must hold 64 hex digits.`);
    return key;
  }
  return {
    signingKey: await keptKey('signing-key'),
    sshHostKey: await keptSecret(dataDir, 'ssh-host-key', generateHostKey),
    botKey: settings.manaBotKey ?? (await keptKey('mana-bot-key')),
    mintSeed: await keptKey('mint-seed'),
    adminToken: await adminTokenOf(settings, entropy),
  };
}
