import { LRUCache } from 'lru-cache';
import type { NostrEvent } from 'nostr-tools/pure';
import { Connection, POLICY_VIOLATION, type Services } from './connection.ts';
import { EventStore } from './event-store.ts';
import { describeRelay, type RelayInformation } from './information.ts';
import { RELAY_LIMITS, type Limiter, type Peer, type RelayOptions } from './options.ts';

/** Each catch-up looks back this far, to cover a slow commit and clocks that differ between processes. */
const OVERLAP_MS = 10_000;
const REMEMBERED = 50_000;
const PAGE = 500;

/** A NIP-01 relay without a transport: its host owns the sockets and serves `information()`. */
export class Relay {
  readonly #services: Services;
  readonly #byAddress = new Map<string, Set<Connection>>();
  readonly #announced = new LRUCache<string, true>({ maxSize: REMEMBERED, sizeCalculation: () => 1 });
  #caughtUpAt: number;
  readonly #working = new Set<Promise<void>>();

  constructor(private readonly options: RelayOptions) {
    this.#caughtUpAt = options.now();
    const limiter = (perSecond: number): Limiter =>
      options.rateLimits ? options.limiter(perSecond) : { take: () => 0 };
    this.#services = {
      options,
      store: new EventStore(options.db),
      events: limiter(RELAY_LIMITS.eventsPerSecond),
      requests: limiter(RELAY_LIMITS.requestsPerSecond),
      onStored: (event) => {
        this.announce(event);
        options.onStored?.(event);
      },
    };
  }

  /** The host calls `close` when the socket has closed, whichever side closed it. */
  connect(peer: Peer): { receive(text: string): void; close(): void } {
    const connection = new Connection(peer, this.#services);
    const neighbours = this.#byAddress.get(peer.address) ?? new Set();
    const { connectionsPerAddress } = RELAY_LIMITS;
    if (this.options.rateLimits && neighbours.size >= connectionsPerAddress) {
      const reason = `rate-limited: at most ${connectionsPerAddress} connections from one address`;
      connection.disconnect(POLICY_VIOLATION, reason);
    } else {
      this.#byAddress.set(peer.address, neighbours.add(connection));
    }
    return {
      receive: (text) => {
        const work = connection.receive(text);
        this.#working.add(work);
        void work.finally(() => this.#working.delete(work));
      },
      close: () => {
        connection.close();
        if (neighbours.delete(connection) && neighbours.size === 0) this.#byAddress.delete(peer.address);
      },
    };
  }

  /** Announces what other processes have stored since the last call, and nobody has announced here. */
  async catchUp(): Promise<void> {
    const now = this.options.now();
    const recent = await this.#services.store.idsStoredSince(this.#caughtUpAt - OVERLAP_MS);
    const missed = recent.filter((id) => !this.#announced.has(id));
    for (let at = 0; at < missed.length; at += PAGE) {
      for (const json of await this.#services.store.read(missed.slice(at, at + PAGE)))
        this.announce(JSON.parse(json) as NostrEvent);
    }
    this.#caughtUpAt = now;
  }

  /** Tells live subscribers of an event, unless they have been told. */
  announce(event: NostrEvent): void {
    if (this.#announced.has(event.id)) return;
    this.#announced.set(event.id, true);
    const json = JSON.stringify(event);
    for (const connections of this.#byAddress.values()) {
      for (const connection of connections) connection.offer(event, json);
    }
  }

  information(): RelayInformation {
    return describeRelay(this.options);
  }

  /** Age counts from arrival, since `created_at` is whatever the author says. */
  prune(): Promise<void> {
    const storedBefore = this.options.now() - RELAY_LIMITS.retentionSeconds * 1000;
    return this.#services.store.prune(storedBefore, this.options.trustedKeys);
  }

  /** Resolves when no message is being worked on. A backlog waits for its reader, so close connections first. */
  async idle(): Promise<void> {
    while (this.#working.size > 0) await Promise.all(this.#working);
  }
}
