import type { TRPCResponseMessage } from '@trpc/server/rpc';
import { socketClass } from '../platform.ts';

export interface PendingRequest {
  answer(message: TRPCResponseMessage): void;
  /** The connection ended first. Whether the server acted on the request is unknown. */
  lost(cause: Error): void;
}

const PING_MS = 2000;
/** The connection is dropped after this many pings in silence, well within the shortest default clock. */
const MAX_UNANSWERED_PINGS = 3;
const IDLE_CLOSE_MS = 200;

/**
 * One WebSocket that speaks tRPC's wire format. It never reconnects, so each caller sees a loss and decides what to
 * repeat. It closes when idle, so a program can end without closing it.
 */
export class Socket {
  closed = false;
  readonly #requests = new Map<number, PendingRequest>();
  readonly #watchdog = setInterval(() => this.#ping(), PING_MS);
  #ws: (WebSocket & { terminate?(): void }) | undefined;
  /** Null once the socket is open. */
  #unsent: string[] | null;
  #idleTimer: ReturnType<typeof setTimeout> | undefined;
  #unansweredPings = 0;
  #lastId = 0;
  /** The id of the subscription that the server ended last. No stop message is sent for it. */
  #stopped: unknown;

  constructor(url: string, connectionParams: object) {
    this.#unsent = [JSON.stringify({ method: 'connectionParams', data: connectionParams })];
    this.#open(`${url}?connectionParams=1`).catch((cause: unknown) => this.#end(String(cause)));
  }

  /** Returns the function to call once the request is no longer wanted. */
  request(method: string, params: object, request: PendingRequest): () => void {
    const id = ++this.#lastId;
    clearTimeout(this.#idleTimer);
    this.#requests.set(id, request);
    this.#send(JSON.stringify({ id, method, params }));
    return () => {
      if (!this.#requests.delete(id)) return;
      if (method === 'subscription' && this.#stopped !== id)
        this.#send(JSON.stringify({ id, method: 'subscription.stop' }));
      if (this.#requests.size === 0) this.#idleTimer = setTimeout(() => this.#end('idle'), IDLE_CLOSE_MS);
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
    this.#unansweredPings = 0;
    if (text === 'PONG') return;
    if (text === 'PING') return this.#send('PONG');
    let message: TRPCResponseMessage;
    try {
      message = JSON.parse(text) as TRPCResponseMessage;
    } catch {
      return this.#end('the answer was not JSON');
    }
    if ('result' in message && message.result.type === 'stopped') this.#stopped = message.id;
    if (typeof message.id === 'number') this.#requests.get(message.id)?.answer(message);
  }

  /** Silence is counted in pings, not in time, so that a bot that blocks the thread keeps its connection. */
  #ping(): void {
    if (++this.#unansweredPings > MAX_UNANSWERED_PINGS) this.#end('the connection went silent');
    else this.#send('PING');
  }

  #end(cause: string): void {
    if (this.closed) return;
    this.closed = true;
    clearInterval(this.#watchdog);
    clearTimeout(this.#idleTimer);
    if (this.#ws?.terminate) this.#ws.terminate();
    else this.#ws?.close();
    const requests = [...this.#requests.values()];
    this.#requests.clear();
    for (const request of requests) request.lost(new Error(cause));
  }
}
