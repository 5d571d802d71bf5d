import { WebSocket, WebSocketServer, type Server } from 'ws';
import { CLOSE_GRACE_MS, MAX_UNSENT_BYTES, type Door } from './door.ts';

/** A WebSocket that closes on a reader who has fallen behind, where `ws` would buffer without end. */
export class GuardedSocket extends WebSocket {
  dropped: (() => void) | undefined;

  override send(data: string): void {
    if (this.#keepsUp()) super.send(data);
  }

  override pong(data?: unknown, mask?: boolean, sent?: (error: Error) => void): void {
    if (this.#keepsUp()) super.pong(data, mask, sent);
  }

  #keepsUp(): boolean {
    if (this.bufferedAmount <= MAX_UNSENT_BYTES) return true;
    if (this.readyState === this.OPEN) this.dropped?.();
    this.close(1008, `Over ${MAX_UNSENT_BYTES} bytes are waiting for you to read them`);
    return false;
  }
}

/** Takes upgrades until the door closes, and then sends its clients away. */
export function socketServer<Socket extends typeof GuardedSocket>(
  { closing, services }: Door,
  socket: Socket,
  maxPayload: number,
  farewell = (client: InstanceType<Socket>): void => client.close(1001, 'The arena is shutting down'),
): Server<Socket> {
  const server = new WebSocketServer({ noServer: true, maxPayload, WebSocket: socket });
  const dropped = (): void => services.runtime.probes.dropped.emit('websocket');
  const upgrade = server.handleUpgrade.bind(server);
  server.handleUpgrade = (request, stream, head, opened) =>
    upgrade(request, stream, head, (client) => opened(Object.assign(client, { dropped }), request));
  closing.listen(() => {
    // From here on `ws` answers an upgrade with 503.
    server.close();
    server.clients.forEach((client) => farewell(client));
    setTimeout(() => server.clients.forEach((client) => client.terminate()), CLOSE_GRACE_MS).unref();
  });
  return server;
}
