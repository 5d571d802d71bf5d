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
  /** The arena's version, such as `0.1.0`. */
  version: string;
  /** Hex keys that may burn mana and create loot. */
  trustedKeys: readonly string[];
  /** Base URLs (no trailing slash) under which this mint is reached. A NIP-98 `u` is one of them plus the route's path. */
  urls(): string[];
  /** False lifts the faucet's limit. */
  rateLimits: boolean;
}

export const MINT_LIMITS = {
  bodyBytes: 256 * 1024,
  authorizationChars: 4096,
  authWindowSec: 60,
  inputs: 64,
  outputs: 64,
  secretChars: 1024,
  witnessChars: 2048,
  /** Keys times signatures, over all the locks of one swap. Each pair costs a Schnorr verification. */
  signatureChecks: 128,
  stateChecks: 1000,
  verifiedTokens: 16,
  matchIdChars: 128,
  lootAmount: 1_000_000,
  quoteAmount: 16,
  quoteLifeSec: 600,
  /** Mana for one address in any `faucetWindowSec`. */
  faucetAmount: 60,
  faucetWindowSec: 60,
} as const;
