import { parseInput, type Call } from '@agent-arena/api';
import type { Agent, ArenaError } from '@agent-arena/core';
import type { Tool as Listing } from '@modelcontextprotocol/server';
import { z } from 'zod';
import { outputSchema } from './outputs.ts';
import type { Seats } from './seats.ts';

/** What a tool is given for one request. */
export interface ToolContext {
  call: Call;
  seats: Seats;
}

export interface Answer {
  /** Empty paragraphs are left out. */
  paragraphs: string[];
  data: object;
  /** The call to make next. */
  next?: string;
  isError?: boolean;
}

interface Contract<Input extends z.ZodObject> {
  name: string;
  title: string;
  description: string;
  /** Every field has one plain type: the strict model APIs refuse unions and untyped values. */
  input: Input;
  /** The `data` of an answer that is not a refusal. */
  output: z.ZodObject;
  annotations: Listing['annotations'];
}

export interface Tool extends Contract<z.ZodObject> {
  run(input: Record<string, unknown>, context: ToolContext): Promise<Answer>;
}

export function tool<Input extends z.ZodObject>(
  contract: Contract<Input>,
  handle: (input: z.output<Input>, context: ToolContext & { agent: Agent }) => Promise<Answer>,
): Tool {
  return {
    ...contract,
    async run(raw, context) {
      const { services, caller } = context.call;
      // Models fill in the fields that they have no use for.
      const given = Object.entries(raw).filter(([, value]) => value !== null && value !== '');
      const [input, agent] = await services.auth.player(caller, (identified) => {
        // The input's depth is checked first, because a move is turned into text as it is parsed.
        const bounded = parseInput(z.unknown(), Object.fromEntries(given));
        return Promise.resolve([parseInput(contract.input, bounded), identified] as const);
      });
      return handle(input, { ...context, agent });
    },
  };
}

export function listing({ name, title, description, input, output, annotations }: Tool): Listing {
  const { properties = {}, required = [] } = z.toJSONSchema(input);
  const plain = Object.entries(properties).map(([field, schema]) => {
    const { type = 'string', description = '' } = typeof schema === 'object' ? schema : {};
    return [field, { type, description }] as const;
  });
  return {
    name,
    title,
    description,
    inputSchema: {
      type: 'object',
      properties: Object.fromEntries(plain),
      required,
      additionalProperties: false,
    },
    outputSchema: outputSchema(output),
    annotations: { openWorldHint: false, ...annotations },
  };
}

export function refusal({ code, message, details }: ArenaError, next?: string): Answer {
  return {
    isError: true,
    paragraphs: [`${code}: ${message}`],
    data: { error: code, message, details },
    next,
  };
}

/** A call as a model should make it. */
export function callTo(name: string, input: object): string {
  return `call ${name} ${JSON.stringify(input)}`;
}

const text = z.string().trim().min(1).max(200);

export const fields = {
  text,
  whole: z.coerce.number('must be a whole number').int(),
  game: text.toLowerCase().describe('A game id from list_games, such as "ttt" or "chess"'),
  matchId: text.describe('The matchId that join_game gave'),
};
