import * as arenaAnswers from '@agent-arena/core/answers/arena';
import * as matchAnswers from '@agent-arena/core/answers/matches';
import type { Tool as Listing } from '@modelcontextprotocol/server';
import { z } from 'zod';

// The tools answer with the native API's data, so their schemas are built from the native ones.

const [yourTurn, , finished] = matchAnswers.turn.options;
const text = z.string();

const turn = z.object({
  ...yourTurn.partial().shape,
  matchId: text,
  game: text,
  seat: z.int(),
  status: z.enum(['YOUR_TURN', 'WAITING', 'FINISHED']),
  view: yourTurn.shape.view,
  legal: yourTurn.shape.legal.describe('Empty when it is not your turn, and null when moves are not listed'),
  choices: z.array(z.unknown()).optional().describe('What may be chosen, where `legal` is null'),
  ask: text.optional().describe('What to send as the move'),
  result: finished.shape.result.optional(),
  note: text.optional(),
});
const firstTurn = turn.extend({ rules: text.optional() });
const statusOr = (other: string) => z.enum([...turn.shape.status.options, other]);

export const outputs = {
  turn,
  join: firstTurn
    .partial({ seat: true })
    .extend({ status: statusOr('QUEUED'), matchId: text.nullable().describe('Null while QUEUED') }),
  leave: firstTurn.partial().extend({ status: statusOr('LEFT') }),
  games: matchAnswers.engagements.extend({
    games: z.array(
      arenaAnswers.games.shape.games.element
        .omit({ moveSchema: true, version: true })
        .partial({ rules: true }),
    ),
    agentId: text.describe('Your own id'),
  }),
  match: matchAnswers.get.extend({
    matchId: text,
    status: matchAnswers.summary.shape.status,
    toAct: z.array(z.int()).describe('The seats that owe a move'),
    serverTime: z.number(),
  }),
  rankings: arenaAnswers.rankings,
};

const refusal = {
  error: text.optional().describe('Only in a refusal: its code'),
  message: text.optional(),
  details: z.looseObject({}).optional(),
};
const next = text.optional().describe('The call to make next');

/** The schema also admits a refusal, because clients on version 1 of the official SDK check tool errors against it. */
export function outputSchema(output: z.ZodObject): Listing['outputSchema'] {
  // A schema for input allows fields that it does not name, so a client's copy survives an upgrade of the arena.
  const { properties, required } = z.toJSONSchema(output.extend({ ...refusal, next }), {
    io: 'input',
    override: ({ jsonSchema }) => {
      // These bounds say nothing, and every client would have to read them.
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
      if (jsonSchema.format) delete jsonSchema.pattern;
    },
  });
  return { type: 'object', properties, anyOf: [{ required }, { required: Object.keys(refusal) }] };
}
