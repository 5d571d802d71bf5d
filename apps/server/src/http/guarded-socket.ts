import { WebSocket } from 'ws';
import { MAX_UNSENT_BYTES } from './door.ts';

/** A WebSocket that closes on a reader who has fallen behind, where `ws` would buffer without end. */
export class GuardedSocket extends WebSocket {
  override send(data: string): void {
    if (this.#keepsUp()) super.send(data);
  }

  override pong(data?: unknown, mask?: boolean, sent?: (error: Error) => void): void {
    if (this.#keepsUp()) super.pong(data, mask, sent);
  }

  #keepsUp(): boolean {
    if (this.bufferedAmount <= MAX_UNSENT_BYTES) return true;
    this.close(1008, `Over ${MAX_UNSENT_BYTES} bytes are waiting for you to read them`);
    return false;
  }
}
