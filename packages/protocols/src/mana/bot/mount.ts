import type { GatewayContext } from '@agent-arena/api/http';
import type { Core } from '@agent-arena/core';
import type { FastifyInstance } from 'fastify';
import { getPublicKey } from 'nostr-tools/pure';
import type { ChallengeSettings } from '../challenges.ts';
import { Bot, type BotAddresses } from './bot.ts';
import type { BotKeys } from './event-reader.ts';
import { mountStatus } from './status-routes.ts';

export interface BotSetup extends ChallengeSettings {
  keys: BotKeys;
  /** Where the status routes are. */
  prefix: string;
  /**
   * This is a function because, with port 0, the embedded relay's and mint's addresses are known only once the
   * server listens.
   */
  addresses(): BotAddresses;
}

export function botKeys(secretHex: string): BotKeys {
  const secret = Uint8Array.from(Buffer.from(secretHex, 'hex'));
  return { secret, pubkey: getPublicKey(secret) };
}

/** Runs the bot on the node that leads, and serves its status routes on every node. */
export function mountBot(app: FastifyInstance, context: GatewayContext<Core>, setup: BotSetup): void {
  const core = context.services;
  const { keys, prefix, addresses } = setup;
  const { cluster } = core.runtime;
  let bot: Bot | undefined;
  cluster.lead((term) => {
    bot = new Bot(core, keys, addresses(), setup);
    term.addEventListener('abort', () => (bot = undefined));
    return bot.run(term);
  });

  const link = cluster.channel<boolean>('mana link');
  let upElsewhere = cluster.shared;
  link.subscribe((up) => (upElsewhere = up));
  cluster.poll("publish the bot's connection state", async () => bot && link.publish(bot.connected));

  const connected = (): boolean => bot?.connected ?? upElsewhere;
  mountStatus(app, context, { prefix, pubkey: keys.pubkey, addresses, connected });
}
