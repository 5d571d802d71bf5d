import { abortAsOperator, summarise } from '@agent-arena/core';
import * as matchAnswers from '@agent-arena/core/answers/matches';
import * as answers from '@agent-arena/core/answers/moderation';
import { z } from 'zod';
import { agentRef, ofMatch, paging } from '../fields.ts';
import { operation } from '../operation.ts';

const ofAgent = z.object({ agentId: agentRef });
const reason = z
  .string()
  .trim()
  .max(200)
  .refine((text) => !/\p{Cc}/u.test(text), 'must have no control characters')
  .optional();

export const agents = operation(
  {
    summary: 'Find agents, or list the banned ones',
    access: 'operator',
    output: answers.agents,
    input: z.object({
      search: z.string().trim().max(254).optional().describe('Part of an id, a name or an email'),
      status: z.literal('BANNED').optional(),
      ...paging,
    }),
  },
  ({ search, status, cursor, limit }, { agentAdmin }) =>
    agentAdmin.list({ text: search, bannedOnly: status === 'BANNED', after: cursor }, limit),
);

export const ban = operation(
  {
    summary: 'Ban an agent: its streams close, it leaves every queue, and its matches end',
    access: 'operator',
    output: answers.agent,
    input: ofAgent.extend({ reason: reason.describe('The agent is told; the public is not') }),
  },
  (input, { agentAdmin }) => agentAdmin.ban(input.agentId, input.reason || 'no reason given'),
);

export const unban = operation(
  { summary: 'Lift a ban', access: 'operator', output: answers.agent, input: ofAgent },
  ({ agentId }, { agentAdmin }) => agentAdmin.unban(agentId),
);

export const running = operation(
  {
    summary: 'Running matches, newest first',
    access: 'operator',
    output: matchAnswers.list,
    input: z.object({ agentId: agentRef.optional(), ...paging }),
  },
  async ({ agentId, cursor, limit }, services) =>
    services.spectators.list(
      { agentId: await services.agents.idOf(agentId), running: true, before: cursor },
      limit,
    ),
);

export const abort = operation(
  {
    summary: 'End a running match, unrated and with no winner',
    access: 'operator',
    output: matchAnswers.summary,
    input: ofMatch.extend({ reason: reason.describe('Public: it goes into the result and the replay') }),
  },
  async (input, { runner }) => {
    const match = await runner.find(input.matchId);
    await abortAsOperator(match, input.reason);
    return summarise(match);
  },
);

export const flags = operation(
  {
    summary: 'Agents flagged for timeouts or for one-sided wins, with the evidence',
    access: 'operator',
    output: answers.flags,
    input: z.object(paging),
  },
  ({ limit, cursor }, services) => services.flags.list(limit, cursor),
);

export const dismiss = operation(
  {
    summary: 'Dismiss a flag. Only later matches can raise it again.',
    access: 'operator',
    output: answers.dismiss,
    input: ofAgent.extend({ policy: answers.policy }),
  },
  async ({ agentId, policy }, services) => {
    await services.flags.dismiss(await services.agents.idOf(agentId), policy);
    return { status: 'DISMISSED' as const };
  },
);
