import type { PgDatabase, PgQueryResultHKT } from 'drizzle-orm/pg-core';

/** A database or a transaction in one. Inside a transaction use only its own handle: PGlite has one connection. */
export type Db = PgDatabase<PgQueryResultHKT>;

export interface MintOptions {
  db: Db;
  /** 32 bytes as hex. Every key comes from it, so another seed voids all tokens. */
  seed: string;
  /** Epoch milliseconds. */
  now: () => number;
  randomHex(bytes: number): string;
  name: string;
  /** Of the arena, such as `0.1.0`. */
  version: string;
  /** Hex keys that may burn mana and create loot. */
  trustedKeys: readonly string[];
  /** Base URLs (no trailing slash) under which this mint is reached. A NIP-98 `u` is one of them plus the route's path. */
  urls(): string[];
  /** False lifts the faucet's limit. */
  rateLimits: boolean;
}
