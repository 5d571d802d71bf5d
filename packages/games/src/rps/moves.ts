import { z } from 'zod';
import { HANDS } from './hands.ts';

const MAX_SALT_LENGTH = 256;

export const handSchema = z.enum(HANDS, 'must be ROCK, PAPER or SCISSORS, in capitals');

export const commitFields = {
  hash: z
    .string()
    .regex(/^[0-9a-fA-F]{64}$/, 'must be the 64 hex digits of sha256("{MOVE}:{SALT}")')
    .toLowerCase(),
  prediction: handSchema.nullish(),
};

export const revealFields = {
  move: handSchema,
  salt: z.string().min(1).max(MAX_SALT_LENGTH),
};

const round = z.int();

export const moveSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('ready') }),
  z.object({ type: z.literal('commit'), round, ...commitFields }),
  z.object({ type: z.literal('reveal'), round, ...revealFields }),
]);

export type RpsMove = z.infer<typeof moveSchema>;
