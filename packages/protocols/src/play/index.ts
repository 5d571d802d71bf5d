import type { MountProtocol } from '@agent-arena/api';
import { listenError } from '@agent-arena/api/http';
import { errorCode } from '@agent-arena/core/input';
import { listen, playOnlyServer, type Address } from './listener.ts';
import { SeatClaims } from './seat-claims.ts';
import { sshServer } from './ssh.ts';
import { playUpgrade } from './websocket.ts';

interface PlaySetup {
  host: string;
  /** Null turns SSH off. Without a value, the usual port is used if it is free. */
  sshPort?: number | null;
  sshHostKey: string;
  playAddress?: Address;
  queueWaitSec: number;
  maxConnections: number;
}

const DEFAULT_SSH_PORT = 2222;

/** The line protocol for games of two: at `/play`, on a second address if one is set, and over SSH. */
export const mount: MountProtocol<PlaySetup> = (_, context, setup) => {
  const { host, sshPort, playAddress, maxConnections } = setup;
  const { closing, services } = context;
  const play = { services, queueWaitSec: setup.queueWaitSec, claims: new SeatClaims(services) };
  const upgrade = playUpgrade(context, play);
  context.upgrades.set('/play', upgrade);

  async function listenForWebSockets(address: Address): Promise<void> {
    await listen(playOnlyServer(upgrade, maxConnections), address, closing).catch((error: unknown) => {
      throw listenError(error, address.host, address.port, 'ARENA_PLAY_ADDRESS (AGENTBBS_GAME_WS_ADDR)');
    });
  }

  async function listenForSsh(port: number): Promise<void> {
    try {
      const server = sshServer(play, setup.sshHostKey, maxConnections, closing);
      context.ports.set('ssh', await listen(server, { host, port }, closing));
    } catch (error) {
      if (sshPort !== undefined || errorCode(error) !== 'EADDRINUSE')
        throw listenError(error, host, port, 'ARENA_SSH_PORT');
      // The operator did not ask for this port, and other programs often use it, so the rest of the arena starts
      // without SSH.
      services.runtime.log.warn(
        { port },
        `SSH is off because port ${port} is in use. Set ARENA_SSH_PORT to another.`,
      );
    }
  }

  return {
    async start() {
      if (playAddress) await listenForWebSockets({ ...playAddress, host: playAddress.host || host });
      if (sshPort !== null) await listenForSsh(sshPort ?? DEFAULT_SSH_PORT);
    },
  };
};
