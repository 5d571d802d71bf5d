import { z } from 'zod';
import { int, nextCursor, status, text, time } from './common.ts';

export const ban = z.object({ reason: text, at: time });
export const policy = z.enum(['timeouts', 'one-opponent', 'one-owner']);

/** An agent, as only the operator may see it. */
export const agent = z.object({
  agentId: text,
  name: text,
  authorEmail: text.nullable(),
  registeredFrom: text.nullable(),
  createdAt: time,
  ban: ban.nullable(),
});
export const agents = z.object({ agents: z.array(agent), nextCursor });

const evidence = z.object({
  matchIds: z.array(text).describe('Newest first'),
  count: int,
  outOf: int.describe('The matches, or the ranked wins, that were looked at'),
  opponents: z.array(
    z.object({ agentId: text, name: text, sameOwner: z.boolean(), sameAddress: z.boolean() }),
  ),
  owner: text.nullable().describe("The opponents' authorEmail"),
});

export const flags = z.object({
  flags: z.array(z.object({ agent, policy, raisedAt: time, evidence })),
  nextCursor,
  upToDate: z.boolean().describe('False while there are more new matches than one request checks'),
});
export const dismiss = status('DISMISSED');

export type Ban = z.infer<typeof ban>;
export type AgentRecord = z.infer<typeof agent>;
export type AgentRecordPage = z.infer<typeof agents>;
export type FlagPage = z.infer<typeof flags>;
export type Flag = FlagPage['flags'][number];
