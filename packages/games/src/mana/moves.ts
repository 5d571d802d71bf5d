import { z } from 'zod';
import { ARMY_SIZE } from './army.ts';

const hex32 = (message: string): z.ZodString =>
  z
    .string()
    .regex(/^[0-9a-fA-F]{64}$/, message)
    .toLowerCase();

const round = z.int();
const UNIT = `must be a unit's index, from 0 to ${ARMY_SIZE - 1}`;

export const moveSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('commit'), round, hash: hex32('must be the 64 hex digits of the commitment') }),
  z.object({
    type: z.literal('reveal'),
    round,
    unit: z
      .int(UNIT)
      .min(0, UNIT)
      .max(ARMY_SIZE - 1, UNIT),
    nonce: hex32('must be 32 bytes as 64 hex digits'),
  }),
]);

export type ManaMove = z.infer<typeof moveSchema>;
