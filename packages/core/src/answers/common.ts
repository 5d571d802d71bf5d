import { z } from 'zod';

// The schemas in this folder describe what operations answer with. The OpenAPI document and the answers' types are
// both made from them.

export const text = z.string();
export const int = z.int().meta({ minimum: undefined, maximum: undefined });
export const time = z.string().meta({ format: 'date-time' });
export const verdict = z.enum(['WIN', 'LOSE', 'DRAW']);
export const nextCursor = text.nullable().describe('Pass as `cursor` for the next page; null on the last');
/** The `id` is null for a house bot or a guest. */
export const contender = z.object({ id: text.nullable(), name: text, elo: int.nullable() });
export type Contender = z.infer<typeof contender>;
export const record = { wins: int, losses: int, draws: int };

export const status = <const Status extends string>(
  value: Status,
): z.ZodObject<{ status: z.ZodLiteral<Status> }> => z.object({ status: z.literal(value) });

/** Text of which the types list today's values, while the OpenAPI document leaves room for more. */
export const textAs = <Value extends string>() => text as z.ZodType as z.ZodType<Value>;
