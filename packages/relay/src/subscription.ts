import type { NostrEvent } from 'nostr-tools/pure';
import type { EventStore, Listing } from './event-store.ts';
import { matches, type Filter } from './filter.ts';
import { RELAY_LIMITS, type Peer } from './options.ts';

/** How long after storing an event a process may still be on its way to announcing it. */
const ANNOUNCEMENT_LAG_MS = 5 * 60_000;

/** One REQ. It listens from before its backlog is read, so that no event falls between the two. */
export class Subscription {
  /** Live events by id, until the backlog has gone out. */
  #held: Map<string, string> | null = new Map();
  #heldBytes = 0;
  /** The ids in the backlog that are so new that they may yet be announced. */
  #inBacklog = new Set<string>();
  #ended = false;

  constructor(
    private readonly id: string,
    private readonly filters: Filter[],
    private readonly peer: Pick<Peer, 'send' | 'drained'>,
  ) {}

  /** Sends the stored events, EOSE, and then what came in meanwhile. */
  async catchUp(store: EventStore, now: number): Promise<void> {
    const backlog = await store.list(this.filters);
    const recent = backlog.filter(({ storedAt }) => storedAt.getTime() > now - ANNOUNCEMENT_LAG_MS);
    this.#inBacklog = new Set(recent.map(({ id }) => id));
    for (const ids of pages(backlog)) {
      if (this.#ended) return;
      for (const json of await store.read(ids)) this.#send(json);
      await this.peer.drained();
    }
    if (this.#ended) return;
    this.peer.send(JSON.stringify(['EOSE', this.id]));
    for (const [id, json] of this.#held ?? []) if (!this.#inBacklog.has(id)) this.#send(json);
    this.#held = null;
  }

  /** Passes on a live event if it matches. False if too much now waits for the backlog's end. */
  offer(event: NostrEvent, json: string): boolean {
    if (this.#inBacklog.has(event.id) || !this.filters.some((filter) => matches(filter, event))) return true;
    if (!this.#held) {
      this.#send(json);
      return true;
    }
    this.#held.set(event.id, json);
    this.#heldBytes += Buffer.byteLength(json);
    return this.#heldBytes <= RELAY_LIMITS.maxHeldBytes;
  }

  end(): void {
    this.#ended = true;
  }

  #send(json: string): void {
    if (!this.#ended) this.peer.send(`["EVENT",${JSON.stringify(this.id)},${json}]`);
  }
}

function* pages(backlog: Listing[]): Generator<string[]> {
  let page: string[] = [];
  let pageBytes = 0;
  for (const { id, bytes } of backlog) {
    if (page.length > 0 && pageBytes + bytes > RELAY_LIMITS.backlogPageBytes) {
      yield page;
      page = [];
      pageBytes = 0;
    }
    page.push(id);
    pageBytes += bytes;
  }
  if (page.length > 0) yield page;
}
