import { backoff, every, Signal, type Cancel, type Runtime } from '@agent-arena/core';
import { messageOf } from '@agent-arena/core/input';
import type { Filter } from 'nostr-tools/filter';
import type { NostrEvent } from 'nostr-tools/pure';
import { RelayConnection, Unavailable } from './relay-connection.ts';

const HEARTBEAT_MS = 30_000;
const PAGE = 500;
const MAX_BACKLOG = 50_000;

/** Stays connected to a relay, and after each gap reads again all that it could have missed. */
export class RelayLink {
  /** True once connected and caught up; false when that ends. */
  readonly changed = new Signal<boolean>();
  /** Stored events oldest first, then live ones. After a gap some come again. */
  readonly received = new Signal<NostrEvent>();
  #connection: RelayConnection | undefined;
  #up = false;
  #failures = 0;
  #cancelTimer: Cancel | undefined;
  #stopped = false;

  constructor(
    private readonly runtime: Runtime,
    private readonly url: string,
    private readonly filter: () => Filter,
  ) {}

  get up(): boolean {
    return this.#up;
  }

  /** Resolves after the first try, whatever came of it. */
  connect(): Promise<void> {
    return this.runtime.background.run('connect to the relay', () => this.#connect());
  }

  async publish(event: NostrEvent): Promise<void> {
    if (!this.#up) throw new Unavailable('The relay is unavailable');
    await this.#connection?.publish(event);
  }

  /** Pings the relay, because a dead connection can look alive for minutes. */
  async confirm(): Promise<boolean> {
    if (this.#up) await this.#connection?.ping().catch(() => undefined);
    return this.#up;
  }

  /** Starts afresh, so that events which could not be dealt with come again. */
  reread(cause: string): void {
    this.#connection?.end(cause);
  }

  stop(): void {
    this.#stopped = true;
    this.#cancelTimer?.();
    this.#connection?.end('the bot is stopping');
  }

  async #connect(): Promise<void> {
    const { clock, background } = this.runtime;
    const connection = (this.#connection = new RelayConnection(this.url, clock));
    void connection.ended.then((cause) => this.#lost(cause));
    try {
      await connection.opened;
      await this.#catchUp(connection);
      await connection.ping();
    } catch (error) {
      return connection.end(messageOf(error));
    }
    this.#up = true;
    this.#cancelTimer = every(clock, HEARTBEAT_MS, () =>
      background.run('ping the relay', async () => {
        // The backoff is reset only once a connection has lasted, or we would hammer a relay that drops every
        // caller.
        if (await this.confirm()) this.#failures = 0;
      }),
    );
    this.changed.emit(true);
  }

  /** Subscribes first and then pages back through stored events, so that no event falls between the two. */
  async #catchUp(connection: RelayConnection): Promise<void> {
    const filter = { ...this.filter(), limit: PAGE };
    const backlog = new Map<string, NostrEvent>();
    let until = Infinity;
    const collect = (event: NostrEvent): void => {
      // The key includes the signature, or a forged copy could replace the real event.
      backlog.set(event.id + event.sig, event);
      until = Math.min(until, event.created_at);
    };
    let receive = collect;
    await connection.subscribe(filter, (event) => receive(event));

    // A relay may cut a page short at any length. So we move on to an earlier second only after a page with
    // nothing new.
    for (let stepped = false; backlog.size > 0 && backlog.size < MAX_BACKLOG;) {
      const known = backlog.size;
      (await connection.subscribe({ ...filter, until }, collect))();
      if (backlog.size > known) stepped = false;
      else if (stepped) break;
      else [stepped, until] = [true, until - 1];
    }
    receive = (event) => this.received.emit(event);
    for (const event of [...backlog.values()].sort((a, b) => a.created_at - b.created_at)) receive(event);
  }

  #lost(cause: Unavailable): void {
    this.#up = false;
    this.#cancelTimer?.();
    if (this.#stopped) return;
    const waitMs = backoff(this.#failures++);
    this.runtime.log.warn({ waitMs }, cause.message);
    this.#cancelTimer = this.runtime.clock.after(waitMs, () => this.connect());
    this.changed.emit(false);
  }
}
