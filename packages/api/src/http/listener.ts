import type { Server } from 'node:http';
import type { Socket } from 'node:net';
import { ArenaError } from '@agent-arena/core';
import { errorCode, UserError } from '@agent-arena/core/input';
import { refuseSocket } from './errors.ts';

export function limitConnections(server: Server, limit: number): void {
  let open = 0;
  server.on('connection', (socket: Socket) => {
    socket.once('close', () => open--);
    if (++open <= limit) return;
    const message = `The arena is at its limit of ${limit} connections.`;
    refuseSocket(socket, new ArenaError('UNAVAILABLE', message, { limit, retryAfter: 1 }));
  });
}

/** Names the setting to change when an address cannot be listened on. */
export function listenError(
  error: unknown,
  host: string,
  port: number,
  portSetting: string,
  hostSetting = 'ARENA_HOST',
): unknown {
  const code = errorCode(error);
  if (code === 'EADDRINUSE')
    return new UserError(`Port ${port} is in use. Free it, or set ${portSetting} to another.`);
  if (code === 'EACCES')
    return new UserError(`${portSetting}=${port}: this user may not listen on that port.`);
  return code ? new UserError(`${hostSetting}=${host}: cannot listen on that address (${code}).`) : error;
}
