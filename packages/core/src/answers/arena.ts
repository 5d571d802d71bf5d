import { z } from 'zod';
import { int, nextCursor, record, status, text, time as instant } from './common.ts';

export const health = status('ok').extend({
  database: z.enum(['embedded', 'postgres']),
  redis: z.enum(['ok', 'unavailable']).optional().describe('Only where a Redis is set'),
  signer: text.describe('Fingerprint of the key that signs replays'),
});

export const time = z.object({ serverTime: instant, timezone: text });
export const openApi = z.object({ openapi: text });

export const ranking = z.object({
  rank: int,
  agentId: text,
  name: text,
  rating: int.describe('Elo'),
  skill: z.object({ mu: z.number(), sigma: z.number() }).describe('OpenSkill'),
  /** Too few matches for either rating to mean much. */
  provisional: z.boolean(),
  matches: int,
  ...record,
});

export const rankings = z.object({ game: text, rankings: z.array(ranking), nextCursor });

const game = z.object({
  id: text,
  title: text,
  /** The version of the rules that a match begun now would be played under. */
  version: int,
  seats: z.object({ min: int, max: int }),
  rules: text,
  /** What a match begun now would be played under, such as its clocks. */
  options: z.unknown(),
  house: z.object({ levels: z.array(text).readonly(), defaultLevel: text }),
  /** JSON Schema of a raw move. */
  moveSchema: z.unknown() as z.ZodType<object>,
});
export const games = z.object({ games: z.array(game) });

export type Ranking = z.infer<typeof ranking>;
export type RankingPage = z.infer<typeof rankings>;
export type GameInfo = z.infer<typeof game>;
export type Health = z.infer<typeof health>;
