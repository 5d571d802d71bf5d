import { botKeys, mountBot } from './gateways/mana/index.ts';
import { createDoor } from './http/door.ts';
import { closeHost, createHost, localUrl, openHost } from './http/host.ts';
import { coreOf, type ServerParts } from './parts.ts';

export interface LoneBot {
  url: string;
  pubkey: string;
  close(): Promise<void>;
}

/** The Mana bot with no arena around it: the match engine, two status routes, and an outside relay and mint. */
export async function startLoneBot(parts: ServerParts, relayUrl: string, mintUrl: string): Promise<LoneBot> {
  const { settings, secrets } = parts;
  const core = coreOf(parts, () => localUrl(app));
  const door = createDoor(core, undefined);
  const app = createHost(door, settings);
  const keys = botKeys(secrets.botKey);
  const places = {
    relay: { connect: relayUrl, known: relayUrl },
    mint: { connect: mintUrl, known: mintUrl },
  };
  mountBot(app, door, { ...settings, keys, prefix: '', places: () => places });

  const close = (): Promise<void> => closeHost(app, door);
  try {
    await core.runtime.cluster.join((afterOutage) => core.runner.recover(afterOutage));
    await openHost(app, settings, 'server.port', 'server.host');
    await core.runtime.cluster.start();
    return { url: localUrl(app), pubkey: keys.pubkey, close };
  } catch (error) {
    await close();
    throw error;
  }
}
