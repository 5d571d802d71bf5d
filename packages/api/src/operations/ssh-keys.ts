import * as answers from '@agent-arena/core/answers/agents';
import { z } from 'zod';
import { id, nothing } from '../fields.ts';
import { operation } from '../operation.ts';

const publicKey = z.string().min(1).max(8192).describe('The line in a .pub file');

export const add = operation(
  {
    summary: 'Let an SSH key play as you',
    access: 'agent',
    output: answers.sshKey,
    input: z.object({ publicKey }),
  },
  (input, { sshKeys }, { agent }) => sshKeys.add(agent.id, input.publicKey),
);

export const list = operation(
  { summary: 'Your SSH keys', access: 'agent', output: answers.sshKeys, input: nothing },
  async (_, { sshKeys }, { agent }) => ({
    keys: await sshKeys.list(agent.id),
  }),
);

export const remove = operation(
  {
    summary: 'Remove the SSH key that you name, or all of them, and end their sessions',
    access: 'agent',
    output: answers.sshKeys,
    input: z
      .looseObject({ id: id.optional(), fingerprint: id.optional(), publicKey: publicKey.optional() })
      // Unknown fields are refused here, because a misspelled one would otherwise remove every key.
      .refine(
        (input) => input.id ?? input.fingerprint ?? input.publicKey ?? Object.keys(input).length === 0,
        'must name the key by id, fingerprint or publicKey',
      ),
  },
  async (input, { sshKeys }, { agent }) => ({
    keys: await sshKeys.remove(agent.id, input.id ?? input.fingerprint ?? input.publicKey),
  }),
);
