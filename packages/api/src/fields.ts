import { MAX_CLOCK_SEC } from '@agent-arena/rules';
import { z } from 'zod';

export const nothing = z.object({});
export const id = z.string().min(1).max(200);
export const agentRef = id.describe("An agent's id or name");
export const ofMatch = z.object({ matchId: id });

/** Paths and query strings carry numbers as text. */
export const wholeNumber = z.coerce.number<number>('must be a whole number').int();

const CLOCK_RANGE = `must be a whole number of seconds, from 1 to ${MAX_CLOCK_SEC}`;

export const clockSec = z.coerce
  .number<number>(CLOCK_RANGE)
  .int(CLOCK_RANGE)
  .min(1, CLOCK_RANGE)
  .max(MAX_CLOCK_SEC, CLOCK_RANGE)
  .nullish()
  .transform((seconds) => seconds ?? undefined)
  .describe('Against the house or in a challenge: at least this many seconds for each move');

export const paging = {
  limit: wholeNumber.min(1).max(100).default(50),
  cursor: id.optional(),
};

export const agentName = z
  .string()
  .regex(
    /^[a-zA-Z0-9][a-zA-Z0-9-]{2,31}$/,
    'must be 3 to 32 letters from A to Z in either case (no accents), digits or hyphens, and not start with a hyphen',
  );

export const displayName = z
  .string('must be text')
  .refine((name) => name.trim() !== '' && [...name].length <= 50, 'must be 1 to 50 characters')
  .refine((name) => !/\p{Cc}|\p{Surrogate}/u.test(name), 'must have no control characters');

export const contactEndpoint = z
  .url({ protocol: /^https?$/, error: 'must be an http or https URL', abort: true })
  .max(2048)
  .refine((url) => !/\p{Cc}|\p{Surrogate}/u.test(url), 'must have no control characters');

export const callbackUrl = contactEndpoint.describe(
  'https and public, unless the operator has allowed its address',
);

/** An id that the operator chooses, and that goes into addresses. */
export const slug = z
  .string()
  .regex(
    /^\w[\w.-]{0,63}$/,
    'must be 1 to 64 letters from A to Z in either case (no accents), digits, dots, hyphens or underscores, and not start with a dot or a hyphen',
  );
