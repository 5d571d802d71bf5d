import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { WebSocket, WebSocketServer } from 'ws';
import { CLOSE_GRACE_MS, MAX_UNSENT_BYTES, type GatewayContext } from './context.ts';
import { Corks } from './corks.ts';
import { textFrame } from './text-frame.ts';

/** A WebSocket that closes on a reader who has fallen behind, where `ws` would buffer without end. */
export class GuardedSocket extends WebSocket {
  write: ((frame: Buffer) => void) | undefined;
  dropped: (() => void) | undefined;

  override send(data: string): void {
    if (this.readyState === this.OPEN && this.#keepsUp()) this.write?.(textFrame(data));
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

export type Accept<Socket> = (
  request: IncomingMessage,
  stream: Duplex,
  head: Buffer,
  opened: (client: Socket) => void,
) => void;

/** Accepts upgrades until the door closes, and then sends its clients away. */
export function socketServer<Socket extends typeof GuardedSocket>(
  { closing, services }: GatewayContext,
  socket: Socket,
  maxPayload: number,
  farewell = (client: InstanceType<Socket>): void => client.close(1001, 'The arena is shutting down'),
): Accept<InstanceType<Socket>> {
  const server = new WebSocketServer({ noServer: true, maxPayload, WebSocket: socket });
  closing.listen(() => {
    // From here on `ws` answers an upgrade with 503.
    server.close();
    server.clients.forEach((client) => farewell(client));
    setTimeout(() => server.clients.forEach((client) => client.terminate()), CLOSE_GRACE_MS).unref();
  });
  const corks = new Corks();
  const dropped = (): void => services.runtime.probes.dropped.emit('websocket');
  return (request, stream, head, opened) => {
    corks.gather(stream);
    server.handleUpgrade(request, stream, head, (client) => {
      client.write = (frame) => void corks.gather(stream).write(frame);
      client.dropped = dropped;
      opened(client);
    });
  };
}
