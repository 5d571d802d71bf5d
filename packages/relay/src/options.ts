import type { PgDatabase, PgQueryResultHKT } from 'drizzle-orm/pg-core';
import type { NostrEvent } from 'nostr-tools/pure';

export interface RelayOptions {
  db: PgDatabase<PgQueryResultHKT>;
  /** Epoch milliseconds. */
  now(): number;
  about: { name: string; description: string; version: string; pubkey: string };
  /** Why this relay does not take an event, or null. Asked before the signature is checked. */
  refuses(event: NostrEvent): string | null;
  /** Authors whose events are neither rate-limited nor pruned. */
  trustedKeys: readonly string[];
  /** False lifts the limits per address. */
  rateLimits: boolean;
  /** Makes a limiter that allows each address so many uses a second. */
  limiter(perSecond: number): Limiter;
  /** A new event was stored here. */
  onStored?(event: NostrEvent): void;
  onError(error: unknown): void;
}

export interface Limiter {
  /** Counts one use and returns 0, or returns the milliseconds until the address may have another. */
  take(address: string): number;
}

/** The client at the other end of a socket. */
export interface Peer {
  address: string;
  send(text: string): void;
  close(code: number, reason: string): void;
  /** Resolves once what was sent has left. */
  drained(): Promise<void>;
}

const KIB = 1024;

export const RELAY_LIMITS = {
  maxMessageBytes: 64 * KIB,
  maxContentCharacters: 16_384,
  maxTags: 64,
  maxFutureSeconds: 15 * 60,
  maxSubscriptions: 20,
  maxSubscriptionIdLength: 64,
  maxFilters: 10,
  /** The total over all the lists of one filter. */
  maxFilterValues: 256,
  /** This is also the limit of a filter that names none. */
  maxLimit: 500,
  /** What a connection may have sent that is not yet answered. */
  maxPendingMessages: 2048,
  maxPendingBytes: 2048 * KIB,
  /** Stored events go out this much at a time, each page once the last has left. */
  backlogPageBytes: 128 * KIB,
  /** Live events that may wait for the end of a subscription's backlog. */
  maxHeldBytes: 512 * KIB,
  connectionsPerAddress: 64,
  eventsPerSecond: 50,
  requestsPerSecond: 20,
  retentionSeconds: 30 * 24 * 60 * 60,
} as const;
