import type { z } from 'zod';
import { MINT_LIMITS } from './options.ts';
import { MintError, type Cause } from './refusal.ts';

export interface MintRequest {
  params: Record<string, string>;
  /** The body exactly as it was received, because NIP-98 signs these bytes. */
  body: Uint8Array;
  authorization?: string;
  address: string;
}

export interface MintRoute {
  method: 'GET' | 'POST';
  path: string;
  summary: string;
  /** Path parameters and body fields, as one object. */
  input: z.ZodType;
  output: z.ZodType;
  /** When a request needs a bot's NIP-98 signature. */
  signed?: 'always' | 'sometimes';
  /** Gives plain JSON. A refusal is a `MintError`; anything else is a failure of the database. */
  handle(request: MintRequest): Promise<unknown>;
}

interface Definition<Input, Output> extends Pick<MintRoute, 'method' | 'path' | 'summary' | 'signed'> {
  input: z.ZodType<Input>;
  output: z.ZodType<Output>;
  run(input: Input, request: MintRequest): NoInfer<Output> | Promise<NoInfer<Output>>;
}

const OVER_LIMIT: Record<string, Cause> = {
  inputs: 'TOO_MANY_INPUTS',
  outputs: 'TOO_MANY_OUTPUTS',
  amount: 'BAD_AMOUNT',
};

export function route<Input, Output>({ run, ...described }: Definition<Input, Output>): MintRoute {
  return {
    ...described,
    async handle(request) {
      const fields = described.method === 'GET' ? request.params : readJson(request.body);
      const parsed = described.input.safeParse(fields);
      if (parsed.success) return run(parsed.data, request);
      const [issue] = parsed.error.issues;
      const field = issue?.path.join('.') || 'body';
      const cause = issue?.code === 'too_big' ? OVER_LIMIT[field] : undefined;
      throw new MintError(cause ?? 'MALFORMED', `${field}: ${issue?.message}`);
    },
  };
}

function readJson(body: Uint8Array): unknown {
  if (body.length > MINT_LIMITS.bodyBytes) {
    throw new MintError('TOO_LARGE', `A body may have ${MINT_LIMITS.bodyBytes} bytes.`);
  }
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(body));
  } catch {
    throw new MintError('MALFORMED', 'The body must be JSON in UTF-8.');
  }
}
