import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { WebSocket, WebSocketServer } from 'ws';
import { CLOSE_GRACE_MS, MAX_UNSENT_BYTES, type GatewayContext } from './context.ts';

const GATHERED_BYTES = 32 * 1024;

/** Gathers the writes to each stream until the current tick ends, because a system call costs more than a move. */
export class WriteBatcher {
  readonly #corked: Duplex[] = [];
  readonly #release = (): void => {
    for (const stream of this.#corked.splice(0)) stream.uncork();
  };

  gather(stream: Duplex): Duplex {
    if (stream.writableCorked && stream.writableLength < GATHERED_BYTES) return stream;
    stream.uncork();
    stream.cork();
    if (this.#corked.push(stream) === 1) process.nextTick(this.#release);
    return stream;
  }
}

const FINAL_TEXT = 0x81;
const [SHORT, LONG] = [126, 127];

/** Builds a WebSocket frame in one buffer (RFC 6455, 5.2). `ws` writes header and text separately, which costs more. */
export function textFrame(text: string): Buffer {
  const size = Buffer.byteLength(text);
  const head = size < SHORT ? 2 : size <= 0xffff ? 4 : 10;
  const frame = Buffer.allocUnsafe(head + size);
  frame[0] = FINAL_TEXT;
  frame[1] = head === 2 ? size : head === 4 ? SHORT : LONG;
  if (head === 4) frame.writeUInt16BE(size, 2);
  if (head === 10) frame.writeBigUInt64BE(BigInt(size), 2);
  frame.write(text, head);
  return frame;
}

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

/** Accepts WebSocket upgrades. When the server shuts down, it closes every client. */
export function socketServer<Socket extends typeof GuardedSocket>(
  { closing, services }: GatewayContext,
  socket: Socket,
  maxPayload: number,
  onShutdown = (client: InstanceType<Socket>): void => client.close(1001, 'The arena is shutting down'),
): Accept<InstanceType<Socket>> {
  const server = new WebSocketServer({ noServer: true, maxPayload, WebSocket: socket });
  closing.listen(() => {
    // From here on `ws` answers an upgrade with 503.
    server.close();
    server.clients.forEach((client) => onShutdown(client));
    setTimeout(() => server.clients.forEach((client) => client.terminate()), CLOSE_GRACE_MS).unref();
  });
  const writes = new WriteBatcher();
  const dropped = (): void => services.runtime.probes.dropped.emit('websocket');
  return (request, stream, head, opened) => {
    writes.gather(stream);
    server.handleUpgrade(request, stream, head, (client) => {
      client.write = (frame) => void writes.gather(stream).write(frame);
      client.dropped = dropped;
      opened(client);
    });
  };
}
