import type { Log } from '@agent-arena/core';
import type { mountPlay } from './gateways/play/index.ts';
import { listenError } from './http/host.ts';
import type { Secrets } from './secrets.ts';
import type { Settings } from './settings/settings.ts';
import { errorCode } from './user-error.ts';

const DEFAULT_SSH_PORT = 2222;

/** Opens the listeners beside the main port. Returns the SSH port, or null if there is none. */
export async function openSideDoors(
  play: ReturnType<typeof mountPlay>,
  { settings, secrets, log }: { settings: Settings; secrets: Secrets; log: Log },
): Promise<number | null> {
  const { host, sshPort, playAddress } = settings;
  if (playAddress) {
    const address = { host: playAddress.host || host, port: playAddress.port };
    await play.listenWebSocket(address).catch((error: unknown) => {
      throw listenError(error, address.host, address.port, 'ARENA_PLAY_ADDRESS (AGENTBBS_GAME_WS_ADDR)');
    });
  }
  if (sshPort === null) return null;

  const port = sshPort ?? DEFAULT_SSH_PORT;
  return play.listenSsh({ host, port, hostKey: secrets.sshHostKey }).catch((error: unknown) => {
    if (sshPort !== undefined || errorCode(error) !== 'EADDRINUSE')
      throw listenError(error, host, port, 'ARENA_SSH_PORT');
    // Nobody asked for this port, and other programs often have it: the rest of the arena can run.
    log.warn({ port }, `SSH is off because port ${port} is in use. Set ARENA_SSH_PORT to another.`);
    return null;
  });
}
