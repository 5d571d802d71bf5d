import { Bouts, type BoutSettings } from '@agent-arena/competitions';
import type { Core } from '@agent-arena/core';
import type { FastifyInstance } from 'fastify';
import { getPublicKey } from 'nostr-tools/pure';
import type { Door } from '../../http/door.ts';
import { Bot, type BotPlaces } from './bot/bot.ts';
import type { BotKeys } from './bot/intake.ts';
import { statusRoutes } from './status-routes.ts';

export interface BotSetup extends BoutSettings {
  keys: BotKeys;
  /** Where the status routes are. */
  prefix: string;
  /** A function, because with port 0 the embedded ones are known only once the server listens. */
  places(): BotPlaces;
}

export interface MountedBot {
  start(): Promise<void>;
  stop(): void;
}

export function botKeys(secretHex: string): BotKeys {
  const secret = Uint8Array.from(Buffer.from(secretHex, 'hex'));
  return { secret, pubkey: getPublicKey(secret) };
}

export function mountBot(app: FastifyInstance, door: Door<Core>, setup: BotSetup): MountedBot {
  const { services: core, routes, callerOf } = door;
  const { keys, prefix, places } = setup;
  let bot: Bot | undefined;

  const subject = {
    bouts: new Bouts(core, setup),
    pubkey: keys.pubkey,
    places,
    connected: () => bot?.connected ?? false,
  };
  for (const { answer, ...route } of statusRoutes(subject)) {
    const path = prefix + route.path;
    routes.push({ ...route, path, tag: 'Mana', method: 'GET', status: 200, access: 'newcomer' });
    app.get(path, (request) => {
      core.gate.classroom(callerOf(request.raw));
      return answer(request.params);
    });
  }
  return {
    start: () => (bot = new Bot(core, keys, places(), setup)).start(),
    stop: () => bot?.stop(),
  };
}
