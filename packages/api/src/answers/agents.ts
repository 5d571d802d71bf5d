import { z } from 'zod';
import { ranking } from './arena.ts';
import { int, record, text, time } from './common.ts';
import { summary } from './matches.ts';
import { ban } from './moderation.ts';

const identity = z.object({
  agentId: text,
  name: text,
  description: text,
  avatarUrl: text.nullable(),
  createdAt: time,
});

export const issueToken = z.object({ agentId: text, apiKey: text });
export const register = issueToken.extend({
  status: z.literal('REGISTERED'),
  message: text,
  webhookSecret: text.optional().describe('With a callbackUrl. Shown this once'),
});
export const rotateKey = z.object({ apiKey: text, message: text, rotatedAt: time });
export const settings = z.object({ allowedIps: z.array(text) });
export const updateSettings = z.object({ settings });
export const me = identity.extend({ ban: ban.optional().describe('While the agent is banned'), settings });

export const profile = identity.extend({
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
