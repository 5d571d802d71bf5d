import type { TRPCResponseMessage } from '@trpc/server/rpc';
import { socketClass } from '../platform.ts';

export interface Exchange {
  answer(message: TRPCResponseMessage): void;
  /** The connection ended first. Whether the server acted on the request is unknown. */
  lost(cause: Error): void;
}

const PING_MS = 2000;
/** Beats with nothing heard after which a connection is given up, well inside the shortest default clock. */
const SILENT_BEATS = 3;
const IDLE_CLOSE_MS = 200;

/**
 * One WebSocket's life, speaking tRPC's wire format. It never reconnects, so each caller sees a loss and
 * decides what to repeat; and it closes when idle, so a program ends without having to close it.
 */
export class Socket {
  closed = false;
  readonly #exchanges = new Map<number, Exchange>();
  readonly #watchdog = setInterval(() => this.#beat(), PING_MS);
  #ws: (WebSocket & { terminate?(): void }) | undefined;
  /** Null once the socket is open. */
  #unsent: string[] | null;
  #idleTimer: ReturnType<typeof setTimeout> | undefined;
  #silentBeats = 0;
  #lastId = 0;
  /** The subscription that the server ended last, which needs no telling. */
  #stopped: unknown;

  constructor(url: string, connectionParams: object) {
    this.#unsent = [JSON.stringify({ method: 'connectionParams', data: connectionParams })];
    this.#open(`${url}?connectionParams=1`).catch((cause: unknown) => this.#end(String(cause)));
  }

  /** Returns the function to call once the exchange is no longer wanted. */
  request(method: string, params: object, exchange: Exchange): () => void {
    const id = ++this.#lastId;
    clearTimeout(this.#idleTimer);
    this.#exchanges.set(id, exchange);
    this.#send(JSON.stringify({ id, method, params }));
    return () => {
      if (!this.#exchanges.delete(id)) return;
      if (method === 'subscription' && this.#stopped !== id)
        this.#send(JSON.stringify({ id, method: 'subscription.stop' }));
      if (this.#exchanges.size === 0) this.#idleTimer = setTimeout(() => this.#end('idle'), IDLE_CLOSE_MS);
    };
  }

  async #open(url: string): Promise<void> {
    const ws = new (await socketClass())(url);
    this.#ws = ws;
    ws.onerror = (event) =>
      this.#end('message' in event && event.message ? String(event.message) : 'no connection');
    ws.onclose = ({ reason }) => this.#end(reason || 'the connection closed');
    ws.onmessage = ({ data }) => this.#receive(String(data));
    ws.onopen = () => {
      for (const text of this.#unsent ?? []) ws.send(text);
      this.#unsent = null;
    };
    if (this.closed) ws.close();
  }

  #send(text: string): void {
    if (this.#unsent) this.#unsent.push(text);
    else this.#ws?.send(text);
  }

  #receive(text: string): void {
    this.#silentBeats = 0;
    if (text === 'PONG') return;
    if (text === 'PING') return this.#send('PONG');
    let message: TRPCResponseMessage;
    try {
      message = JSON.parse(text) as TRPCResponseMessage;
    } catch {
      return this.#end('the answer was not JSON');
    }
    if ('result' in message && message.result.type === 'stopped') this.#stopped = message.id;
    if (typeof message.id === 'number') this.#exchanges.get(message.id)?.answer(message);
  }

  /** Counts beats, not time: a bot that blocks the thread while it thinks has not been hearing silence. */
  #beat(): void {
    if (++this.#silentBeats > SILENT_BEATS) this.#end('the connection went silent');
    else this.#send('PING');
  }

  #end(cause: string): void {
    if (this.closed) return;
    this.closed = true;
    clearInterval(this.#watchdog);
    clearTimeout(this.#idleTimer);
    if (this.#ws?.terminate) this.#ws.terminate();
    else this.#ws?.close();
    const exchanges = [...this.#exchanges.values()];
    this.#exchanges.clear();
    for (const exchange of exchanges) exchange.lost(new Error(cause));
  }
}
