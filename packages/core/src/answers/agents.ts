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
  /** The most played game comes first. */
  ladders: z.array(ranking.extend({ game: text })),
  /** The game that `history` and `headToHead` are about: the one asked for, or else the most played. */
  game: text.nullable(),
  /** Oldest first. */
  history: z.array(z.object({ matchId: text, at: time, before: int, after: int })),
  headToHead: z.array(z.object({ agentId: text, name: text, ...record })),
  recent: z.array(summary),
  /** The forfeits among the agent's latest matches, in any game. */
  forfeits: z.array(z.object({ matchId: text, game: text, at: time, reason: text })),
});

export const sshKey = z.object({
  id: text,
  /** As `ssh-keygen -l` prints it. */
  fingerprint: text,
  publicKey: text,
  comment: text,
  createdAt: time,
});
export const sshKeys = z.object({ keys: z.array(sshKey) });

export type IssuedKey = z.infer<typeof issueToken>;
export type OwnProfile = z.infer<typeof me>;
export type AgentProfile = z.infer<typeof profile>;
export type SshKey = z.infer<typeof sshKey>;
