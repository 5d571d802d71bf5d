import { z } from 'zod';

// What operations answer with, for the OpenAPI document. The compiler holds each handler to its schema.

export const text = z.string();
export const int = z.int().meta({ minimum: undefined, maximum: undefined });
export const time = z.string().meta({ format: 'date-time' });
export const verdict = z.enum(['WIN', 'LOSE', 'DRAW']);
export const nextCursor = text.nullable().describe('Pass as `cursor` for the next page; null on the last');
export const contender = z.object({ id: text.nullable(), name: text, elo: int.nullable() });
export const record = { wins: int, losses: int, draws: int };

export const status = <const Status extends string>(
  value: Status,
): z.ZodObject<{ status: z.ZodLiteral<Status> }> => z.object({ status: z.literal(value) });
