import { EventEmitter, once } from 'node:events';
import type { Filter } from 'nostr-tools/filter';
import { verifyEvent, type NostrEvent } from 'nostr-tools/pure';
import { WebSocket } from 'ws';
import { z } from 'zod';

const RETRY_MS = 1000;
const PATIENCE_MS = 15_000;
const MAX_KEPT_EVENTS = 2000;

const signedEvent = z.object({
  id: z.string(),
  pubkey: z.string(),
  created_at: z.int(),
  kind: z.int(),
  tags: z.array(z.array(z.string())),
  content: z.string(),
  sig: z.string(),
});
const relayMessage = z.union([
  z.tuple([z.literal('EVENT'), z.string(), signedEvent]),
  z.tuple([z.literal('EOSE'), z.string()]),
  z.tuple([z.literal('OK'), z.string(), z.boolean(), z.string().default('')]),
  z.tuple([z.literal('CLOSED'), z.string(), z.string().default('')]),
]);

export function readJson<Value>(text: string, schema: z.ZodType<Value>): Value | undefined {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/**
 * A subscription and an outbox that outlive the socket. After a drop it asks for the same span of time again and
 * ignores what it has seen, because an event may be stamped earlier than one that came before it.
 */
export class RelayLink {
  private readonly heard = new Map<string, NostrEvent>();
  private readonly unacknowledged = new Map<string, NostrEvent>();
  private readonly changes = new EventEmitter();
  private subscription?: { id: string; filters: Filter[]; wants(event: NostrEvent): boolean };
  private socket: WebSocket;
  private caughtUp = false;
  private away = false;
  private closed = false;
  private refusal?: Error;

  constructor(private readonly url: string) {
    this.socket = this.connect();
  }

  /** Replaces the subscription. `wants` checks each event again, because a relay may send anything. */
  follow(filters: Filter[], wants: (event: NostrEvent) => boolean): void {
    if (this.subscription) this.send('CLOSE', this.subscription.id);
    this.subscription = { id: crypto.randomUUID(), filters, wants };
    this.heard.clear();
    this.caughtUp = false;
    this.send('REQ', this.subscription.id, ...filters);
  }

  publish(event: NostrEvent): void {
    this.unacknowledged.set(event.id, event);
    this.send('EVENT', event);
  }

  get events(): NostrEvent[] {
    return [...this.heard.values()];
  }

  /** Waits until `look` finds something. Stored events arrive newest first, so `look` waits for them all. */
  async until<Found>(
    look: () => Found | undefined,
    limit?: { minutes: number; message: string },
  ): Promise<Found> {
    const signal = limit && AbortSignal.timeout(limit.minutes * 60_000);
    for (;;) {
      if (this.refusal) throw this.refusal;
      const found = this.caughtUp ? look() : undefined;
      if (found !== undefined) return found;
      await once(this.changes, 'change', { signal }).catch(() => {
        throw new Error(`${limit?.message} in ${limit?.minutes} minutes.`);
      });
    }
  }

  close(): void {
    this.closed = true;
    this.socket.terminate();
  }

  private connect(): WebSocket {
    const socket = new WebSocket(this.url, { handshakeTimeout: PATIENCE_MS, maxPayload: 1024 * 1024 });
    let alive = true;
    let cause = 'the connection closed';
    const heartbeat = setInterval(() => {
      if (!alive) socket.terminate();
      else if (socket.readyState === WebSocket.OPEN) socket.ping();
      alive = false;
    }, PATIENCE_MS);
    socket.on('pong', () => (alive = true));
    socket.on('open', () => {
      this.away = false;
      if (this.subscription) this.send('REQ', this.subscription.id, ...this.subscription.filters);
      for (const event of this.unacknowledged.values()) this.send('EVENT', event);
    });
    socket.on('message', (data) => this.receive(String(data)));
    socket.on('error', (error) => (cause = error.message));
    socket.on('close', () => {
      clearInterval(heartbeat);
      if (this.closed) return;
      if (!this.away) console.error(`The relay is away (${cause}); reconnecting`);
      this.away = true;
      this.caughtUp = false;
      setTimeout(() => this.closed || (this.socket = this.connect()), RETRY_MS);
    });
    return socket;
  }

  private receive(text: string): void {
    const message = readJson(text, relayMessage);
    if (!message) return;
    if (message[0] === 'OK') {
      if (message[2]) this.unacknowledged.delete(message[1]);
      else this.refused(message[3]);
    } else if (message[1] === this.subscription?.id) {
      if (message[0] === 'EOSE') this.caughtUp = true;
      else if (message[0] === 'CLOSED') this.refused(message[2]);
      else if (this.subscription.wants(message[2])) this.keep(message[2]);
    }
    this.changes.emit('change');
  }

  private keep(event: NostrEvent): void {
    if (this.heard.has(event.id) || !verifyEvent(event)) return;
    const [oldest] = this.heard.keys();
    if (oldest && this.heard.size >= MAX_KEPT_EVENTS) this.heard.delete(oldest);
    this.heard.set(event.id, event);
  }

  /** A temporary refusal is handled like a lost connection: the next connection sends everything again. */
  private refused(reason: string): void {
    if (/^(rate-limited|error):/.test(reason)) this.socket.terminate();
    else this.refusal = new Error(`The relay refused: ${JSON.stringify(reason)}`);
  }

  private send(...message: unknown[]): void {
    if (this.socket.readyState === WebSocket.OPEN) this.socket.send(JSON.stringify(message));
  }
}
