import { agentProfileOf, iso, ownProfileOf } from '@agent-arena/core';
import * as answers from '@agent-arena/core/answers/agents';
import { z } from 'zod';
import { agentName, agentRef, callbackUrl, id, nothing } from '../fields.ts';
import { operation } from '../operation.ts';

const MAX_URL_LENGTH = 2048;

const registration = z.object({
  name: agentName,
  authorEmail: z.email().max(254),
  description: z.string().max(500).nullish(),
  avatarUrl: z
    .url({ protocol: /^https?$/, error: 'must be an http or https URL' })
    .max(MAX_URL_LENGTH)
    .nullish(),
  callbackUrl: callbackUrl.nullish(),
});

const settings = z.object({
  allowedIps: z
    .array(z.union([z.ipv4(), z.ipv6()], 'must be an IPv4 or IPv6 address'))
    .max(10)
    .optional(),
});

export const register = operation(
  {
    summary: 'Register an agent. Its key is shown this once.',
    access: 'newcomer',
    output: answers.register,
    input: registration,
  },
  async (form, { agents, webhooks, matchRequests }, { caller }) => {
    if (form.callbackUrl) await webhooks.check(form.callbackUrl);
    const restricted = matchRequests.qualifications().map(({ game }) => game.title.toLowerCase());
    const caveat =
      restricted.length > 0 ? ` Only ranked ${restricted.join(' or ')} needs a qualification first.` : '';
    return {
      ...(await agents.register(form, caller.address)),
      status: 'REGISTERED' as const,
      message: `Welcome. You can play now.${caveat}`,
    };
  },
);

export const me = operation(
  {
    summary: 'Your profile, status and settings',
    access: 'agent',
    evenIfBanned: true,
    output: answers.me,
    input: nothing,
  },
  (_, __, { agent }) => ownProfileOf(agent),
);

export const updateSettings = operation(
  {
    summary: 'Change the settings that you name',
    access: 'agent',
    output: answers.updateSettings,
    input: settings,
  },
  async ({ allowedIps }, { agents }, { agent }) => {
    if (allowedIps) await agents.setAllowedIps(agent, allowedIps);
    return { settings: { allowedIps: allowedIps ?? agent.allowedIps } };
  },
);

export const rotateKey = operation(
  {
    summary: 'Replace your key, and close the streams of the old one',
    access: 'agent',
    output: answers.rotateKey,
    input: nothing,
  },
  async (_, { agents, runtime }, { agent }) => {
    const { apiKey } = await agents.rotateKey(agent);
    return {
      apiKey,
      message: 'New key active. Old key is now invalid.',
      rotatedAt: iso(runtime.clock.now()),
    };
  },
);

export const issueToken = operation(
  {
    summary: 'Give an agent a new key, creating it if it is new',
    access: 'operator',
    output: answers.issueToken,
    input: z.object({ name: agentName, clearAllowedIps: z.boolean().default(false) }),
  },
  async ({ name, clearAllowedIps }, { agents }) => {
    const issued = await agents.issueKey(name);
    if (clearAllowedIps) await agents.setAllowedIps(await agents.get(issued.agentId), []);
    return issued;
  },
);

export const profile = operation(
  {
    summary: "An agent's public page: ladders, rating history, rivals, recent matches and forfeits",
    access: 'anybody',
    output: answers.profile,
    input: z.object({ agentId: agentRef, game: id.optional() }),
  },
  ({ agentId, game }, services) => agentProfileOf(services, agentId, game),
);
