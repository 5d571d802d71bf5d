import { hash } from 'node:crypto';
import { and, arrayOverlaps, desc, eq, gte, inArray, lt, lte, notInArray, sql } from 'drizzle-orm';
import type { NostrEvent } from 'nostr-tools/pure';
import { isIndexedTag, type Filter } from './filter.ts';
import type { RelayOptions } from './options.ts';
import { relayEvents as events } from './schema.ts';

const PRUNE_BATCH = 1000;

/** A stored event without its body. */
export interface Listing {
  id: string;
  createdAt: number;
  storedAt: Date;
  bytes: number;
}

/** A digest, because a value may hold U+0000 or be too long for an index entry. */
const tagKey = (name: string, value: string): string =>
  hash('sha256', JSON.stringify([name, value]), 'base64url');

export class EventStore {
  constructor(private readonly db: RelayOptions['db']) {}

  /** Whether this very event is stored, signature and all. */
  async holds(event: NostrEvent): Promise<boolean> {
    const [row] = await this.db.select({ json: events.json }).from(events).where(eq(events.id, event.id));
    return row?.json === JSON.stringify(event);
  }

  /** False if the id was there already. The primary key decides between processes. */
  async add(event: NostrEvent, now: number): Promise<boolean> {
    const { id, pubkey, kind, created_at: createdAt } = event;
    const tagKeys = event.tags.flatMap(([name = '', value]) =>
      isIndexedTag(name) && value !== undefined ? [tagKey(name, value)] : [],
    );
    const added = await this.db
      .insert(events)
      .values({ id, pubkey, kind, createdAt, storedAt: new Date(now), tagKeys, json: JSON.stringify(event) })
      .onConflictDoNothing()
      .returning({ id: events.id });
    return added.length > 0;
  }

  /** What matches any of the filters, each within its own limit: newest first, then by id. */
  async list(filters: Filter[]): Promise<Listing[]> {
    const found = new Map<string, Listing>();
    for (const filter of filters) {
      for (const listing of await this.#matching(filter)) found.set(listing.id, listing);
    }
    return [...found.values()].sort((a, b) => b.createdAt - a.createdAt || (a.id < b.id ? -1 : 1));
  }

  /** The JSON of these events in the same order, less any that were pruned meanwhile. */
  async read(ids: string[]): Promise<string[]> {
    const rows = await this.db
      .select({ id: events.id, json: events.json })
      .from(events)
      .where(inArray(events.id, ids));
    const byId = new Map(rows.map(({ id, json }) => [id, json]));
    return ids.flatMap((id) => byId.get(id) ?? []);
  }

  async idsStoredSince(at: number): Promise<string[]> {
    const { id, storedAt } = events;
    const rows = await this.db
      .select({ id })
      .from(events)
      .where(gte(storedAt, new Date(at)))
      .orderBy(storedAt);
    return rows.map((row) => row.id);
  }

  /** Deletes in batches, so that no statement keeps an embedded database to itself for long. */
  async prune(storedBefore: number, keptAuthors: readonly string[]): Promise<void> {
    const expired = this.db
      .select({ id: events.id })
      .from(events)
      .where(and(lt(events.storedAt, new Date(storedBefore)), notInArray(events.pubkey, [...keptAuthors])))
      .limit(PRUNE_BATCH);
    let deleted;
    do {
      deleted = await this.db.delete(events).where(inArray(events.id, expired)).returning({ id: events.id });
    } while (deleted.length === PRUNE_BATCH);
  }

  #matching({ ids, authors, kinds, tags, since, until, limit }: Filter): Promise<Listing[]> {
    const { id, createdAt, storedAt } = events;
    const tagKeyLists = tags.map(({ name, values }) => values.map((value) => tagKey(name, value)));
    return this.db
      .select({ id, createdAt, storedAt, bytes: sql<number>`octet_length(${events.json})` })
      .from(events)
      .where(
        and(
          ids && inArray(id, ids),
          authors && inArray(events.pubkey, authors),
          kinds && inArray(events.kind, kinds),
          since === undefined ? undefined : gte(createdAt, since),
          until === undefined ? undefined : lte(createdAt, until),
          ...tagKeyLists.map((keys) => arrayOverlaps(events.tagKeys, keys)),
        ),
      )
      .orderBy(desc(createdAt), sql`${id} collate "C"`)
      .limit(limit);
  }
}
