import * as answers from '@agent-arena/core/answers/webhooks';
import { z } from 'zod';
import { callbackUrl, nothing } from '../fields.ts';
import { operation } from '../operation.ts';

export const get = operation(
  { summary: 'Your webhook', access: 'agent', output: answers.state, input: nothing },
  (_, { webhooks }, { agent }) => webhooks.get(agent.id),
);

export const set = operation(
  {
    summary: 'Set or change your callback URL. A first secret is shown this once.',
    access: 'agent',
    output: answers.set,
    input: z.object({ callbackUrl }),
  },
  (input, { webhooks }, { agent }) => webhooks.set(agent.id, input.callbackUrl),
);

export const remove = operation(
  {
    summary: 'Remove your callback URL, its secret and its waiting deliveries',
    access: 'agent',
    output: answers.state,
    input: nothing,
  },
  (_, { webhooks }, { agent }) => webhooks.remove(agent.id),
);

export const rotateSecret = operation(
  {
    summary: 'Get a new webhook secret. It is shown this once.',
    access: 'agent',
    output: answers.rotateSecret,
    input: nothing,
  },
  (_, { webhooks }, { agent }) => webhooks.rotateSecret(agent.id),
);

export const failures = operation(
  {
    summary: 'Your failed webhook deliveries, newest first',
    access: 'agent',
    output: answers.failures,
    input: nothing,
  },
  async (_, { webhooks }, { agent }) => ({ failures: await webhooks.failures(agent.id) }),
);
