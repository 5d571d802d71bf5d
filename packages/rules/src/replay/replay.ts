import type { Verdict } from '../game.ts';
import type { Entry } from '../referee.ts';

export const REPLAY_FORMAT = 'agent-arena-replay';
export const REPLAY_VERSION = 1;
/** The `mode` of a ranked match that was not rated because of too many early forfeits. In a replay, `ranked` implies ratings. */
export const UNRATED_MODE = 'unrated';

type WithIsoTime<E> = E extends Entry ? Omit<E, 'at'> & { at: string } : never;
export type ReplayEntry = WithIsoTime<Entry>;

/** A finished match, with all that is needed to run its rules again. */
export interface UnsignedReplay {
  format: typeof REPLAY_FORMAT;
  version: typeof REPLAY_VERSION;
  matchId: string;
  game: string;
  /** The version of the game's rules. It is absent for version 1. */
  gameVersion?: number;
  mode: string;
  seats: { agentId: string | null; name: string; house?: string }[];
  options: unknown;
  seed: string;
  seedHash: string;
  startedAt: string;
  finishedAt: string;
  entries: ReplayEntry[];
  result: { verdicts: Verdict[] | null; reason: string | null; scores: number[] | null };
  /** One for each seat; null for an unrated match. */
  ratings: { before: number; after: number }[] | null;
}

export interface Replay extends UnsignedReplay {
  /** The signature covers the canonical JSON of every other field. Its key and value are hex. */
  signature: { algorithm: 'Ed25519'; publicKey: string; value: string };
}

/** JSON with sorted keys and no spaces (RFC 8785), so that re-saving a file does not change what was signed. */
export function canonicalJson(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map((item) => canonicalJson(item ?? null)).join(',')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  fields.sort(([a], [b]) => (a < b ? -1 : 1));
  return `{${fields.map(([key, field]) => `${JSON.stringify(key)}:${canonicalJson(field)}`).join(',')}}`;
}
