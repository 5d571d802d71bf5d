import { rename } from 'node:fs/promises';
import { join } from 'node:path';
import type { Entropy, Log } from '@agent-arena/core';
import { UserError } from '@agent-arena/core/input';
import { secretRows, type Database } from '@agent-arena/db';
import ssh2 from 'ssh2';
import { keptSecret } from './data-folder.ts';
import type { Settings } from './settings/settings.ts';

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

/**
 * Generated at the first start, and kept in the data folder. On Postgres the first node also stores its own there,
 * and every node uses those.
 */
export async function loadSecrets(
  settings: Settings,
  { db, shared }: Database,
  entropy: Entropy,
  log: Log,
): Promise<Secrets> {
  const { dataDir } = settings;
  async function secret(name: string, generate: () => string, form = /./): Promise<string> {
    const own = async (make: () => string): Promise<string> => {
      const value = await keptSecret(dataDir, name, make);
      if (!form.test(value)) throw new UserError(`${join(dataDir, name)} must hold 64 hex digits.`);
      return value;
    };
    if (!shared) return own(generate);
    const value = await secretRows.shared(db, name, () => own(generate));
    if ((await own(() => value)) !== value) {
      await rename(join(dataDir, name), join(dataDir, `${name}.replaced-${entropy.hex(4)}`));
      log.warn(
        { name },
        `The database has another ${name}. That one is used, and the data folder's is set aside`,
      );
    }
    return own(() => value);
  }
  const key = (name: string): Promise<string> => secret(name, () => entropy.hex(32), /^[0-9a-f]{64}$/i);
  return {
    signingKey: await key('signing-key'),
    sshHostKey: await secret('ssh-host-key', generateHostKey),
    botKey: settings.manaBotKey ?? (await key('mana-bot-key')),
    mintSeed: await key('mint-seed'),
    adminToken: settings.adminToken ?? (await secret('admin-token', () => entropy.hex(24))),
  };
}

/** A private ed25519 key, as OpenSSH writes them. */
export function generateHostKey(): string {
  for (;;) {
    const key = ssh2.utils.generateKeyPairSync('ed25519').private;
    // Now and then ssh2 makes a key that its own parser refuses.
    if (!(ssh2.utils.parseKey(key) instanceof Error)) return key;
  }
}
