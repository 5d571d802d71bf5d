import type { MountProtocol } from '@agent-arena/api';
import { botKeys, mountBot } from './bot/mount.ts';
import type { ChallengeSettings } from './challenges.ts';
import type { Address } from './clients/mint-client.ts';
import { MINT_PATH, mountMint } from './embedded/mint.ts';
import { mountRelay, RELAY_PATH } from './embedded/relay.ts';

export { botKeys, mountBot };

export interface ManaSetup extends ChallengeSettings {
  mana: boolean;
  manaRelayUrl?: string;
  manaMintUrl?: string;
  manaTrustedKeys?: string[];
  rateLimits: boolean;
  botKey: string;
  mintSeed: string;
  version: string;
  publicUrl(): string;
  localUrl(): string;
}

/**
 * Mounts the relay, the mint and the bot. The bot reaches the other two over their protocols, as it would outside
 * ones.
 */
export const mount: MountProtocol<ManaSetup> = (app, context, setup) => {
  const { agents, agentAdmin } = context.services;
  // A Nostr key becomes an agent with its first match, but can be a nuisance sooner.
  agentAdmin.beforeBan.push(async (id) => {
    if (/^nostr-[0-9a-f]{64}$/.test(id)) await agents.keyless(id, `${id.slice(0, 14)}…`);
  });
  if (!setup.mana) return {};
  const { publicUrl, localUrl, version, rateLimits, manaRelayUrl, manaMintUrl } = setup;
  const keys = botKeys(setup.botKey);
  const trustedKeys = [keys.pubkey, ...(setup.manaTrustedKeys ?? [])];
  const urls = (): string[] => {
    const bases = new Set([publicUrl(), localUrl(), localUrl().replace('//localhost', '//127.0.0.1')]);
    return [...bases].map((base) => base + MINT_PATH);
  };
  mountRelay(app, context, { version, pubkey: keys.pubkey, trustedKeys, rateLimits });
  mountMint(app, context, { seed: setup.mintSeed, version, trustedKeys, rateLimits, urls });

  const address = (outside: string | undefined, scheme: string, path: string): Address => {
    const at = (base: string): string => outside ?? base.replace(/^http/, scheme) + path;
    return { connect: at(localUrl()), known: at(publicUrl()) };
  };
  mountBot(app, context, {
    ...setup,
    keys,
    prefix: '/mana',
    addresses: () => ({
      relay: address(manaRelayUrl, 'ws', RELAY_PATH),
      mint: address(manaMintUrl, 'http', MINT_PATH),
    }),
  });
  return {};
};
export { RelayConnection } from './clients/relay-connection.ts';
export { tagValue, typesOf } from './events/tags.ts';
