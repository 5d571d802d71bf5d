import { z } from 'zod';
import { MINT_LIMITS } from './options.ts';

/** Postgres stores neither character, and a lone surrogate would hash like U+FFFD. */
export function text(maxChars: number): z.ZodString {
  return z
    .string()
    .max(maxChars)
    .refine((value) => !/[\0\p{Surrogate}]/u.test(value), 'U+0000 and lone surrogates are not allowed');
}

/** Each point has one spelling, or a second spelling would pass for another point in the ledger. */
export const point = z.string().regex(/^0[23][0-9a-f]{64}$/, 'Expected a compressed point in lower-case hex');

/** `JSON.stringify` turns the amounts of cashu-ts into strings, so digits are taken too. */
export function amount(max = Number.MAX_SAFE_INTEGER): z.ZodType<number> {
  return z
    .union([z.number(), z.string().regex(/^\d{1,15}$/)], 'Expected a whole number')
    .pipe(z.coerce.number<string | number>().int().min(1).max(max));
}

export const identifier = text(128);
export const matchId = text(MINT_LIMITS.matchIdChars).min(1);

export const proof = z.object({
  id: identifier,
  amount: amount(),
  secret: text(MINT_LIMITS.secretChars).min(1),
  C: point,
  witness: text(MINT_LIMITS.witnessChars).nullish(),
});
export type Input = z.infer<typeof proof>;

const blindedMessage = z.object({ id: identifier, amount: amount(), B_: point });
export type Output = z.infer<typeof blindedMessage>;
export const blindedMessages = z.array(blindedMessage).min(1).max(MINT_LIMITS.outputs);

const blindSignature = z.object({
  id: z.string(),
  amount: z.int(),
  C_: z.string(),
  dleq: z.object({ e: z.string(), s: z.string() }),
});
export type BlindSignature = z.infer<typeof blindSignature>;
export const blindSignatures = z.object({ signatures: z.array(blindSignature) });

export function total(parts: { amount: number }[]): number {
  return parts.reduce((sum, part) => sum + part.amount, 0);
}
