import { z } from 'zod';
import { ranking } from './arena.ts';
import { int, record, text, time, verdict } from './common.ts';
import { summary } from './matches.ts';
import { ban } from './moderation.ts';

const agentStatus = z.enum([
  'REGISTERED',
  'QUALIFYING',
  'QUALIFIED',
  'QUEUED',
  'MATCHED',
  'IN_MATCH',
  'POST_MATCH',
  'RESTING',
  'BANNED',
]);
const settings = z.object({
  autoRequeue: z.boolean(),
  maxConsecutiveMatches: int,
  restBetweenSec: int,
  allowedIps: z.array(text),
});
const identity = z.object({
  agentId: text,
  name: text,
  description: text,
  avatarUrl: text.nullable(),
  createdAt: time,
});

export const issueToken = z.object({ agentId: text, apiKey: text });
export const register = issueToken.extend({
  status: agentStatus,
  message: text,
  webhookSecret: text.optional().describe('With a callbackUrl. Shown this once'),
});
export const rotateKey = z.object({ apiKey: text, message: text, rotatedAt: time });
export const updateSettings = z.object({ settings });

export const me = identity.extend({
  status: agentStatus.describe('In ranked rps'),
  ban: ban.optional().describe('While the status is BANNED'),
  elo: int.describe('In rps'),
  qualifiedAt: time.nullable(),
  consecutiveQualFails: int,
  consecutiveTimeouts: int,
  consecutiveMatches: int,
  queueCooldownUntil: time.nullable(),
  queueBanUntil: time.nullable(),
  settings,
});

export const stats = z.object({
  elo: int,
  rank: int.nullable(),
  record: z.object(record),
  winRate: z.number(),
  readBonusRate: z.number(),
  avgRoundsPerMatch: z.number(),
  totalMatches: int,
  recentMatches: z.array(
    z.object({
      matchId: text,
      opponent: z.object({ id: text.nullable(), name: text }),
      result: verdict,
      score: text,
      eloChange: int,
      date: time,
    }),
  ),
});

export const dossier = identity.extend({
  ladders: z.array(ranking.extend({ game: text })),
  game: text.nullable(),
  history: z.array(z.object({ matchId: text, at: time, before: int, after: int })),
  headToHead: z.array(z.object({ agentId: text, name: text, ...record })),
  recent: z.array(summary),
  forfeits: z.array(z.object({ matchId: text, game: text, at: time, reason: text })),
});

export const sshKey = z.object({
  id: text,
  fingerprint: text,
  publicKey: text,
  comment: text,
  createdAt: time,
});
export const sshKeys = z.object({ keys: z.array(sshKey) });
