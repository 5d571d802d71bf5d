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

/** The far end of a socket. */
export interface Peer {
  address: string;
  send(text: string): void;
  close(code: number, reason: string): void;
  /** Resolves once what was sent has left. */
  drained(): Promise<void>;
}
