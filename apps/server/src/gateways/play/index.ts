import type { Door } from '../../http/door.ts';
import type { Settings } from '../../settings/settings.ts';
import { Hall } from './hall.ts';
import { listen, playOnlyServer, type Address } from './listener.ts';
import { sshServer } from './ssh.ts';
import { playUpgrade } from './websocket.ts';

export { generateHostKey } from './host-key.ts';

/** The listeners beside the main port. Each resolves with the port taken, and closes with the door. */
export interface Play {
  listenSsh(address: Address & { hostKey: string }): Promise<number>;
  listenWebSocket(address: Address): Promise<number>;
}

/** The line protocol for games of two, at `/play`. */
export function mountPlay(door: Door, { queueWaitSec, maxConnections }: Settings): Play {
  const { closing } = door;
  const hall = new Hall(door.services, queueWaitSec);
  const upgrade = playUpgrade(door, hall);
  door.upgrades.set('/play', upgrade);
  return {
    listenSsh: async ({ hostKey, ...address }) =>
      listen(sshServer(hall, hostKey, maxConnections, closing), address, closing),
    listenWebSocket: (address) => listen(playOnlyServer(upgrade, maxConnections), address, closing),
  };
}
