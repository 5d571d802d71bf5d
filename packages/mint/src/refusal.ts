import { z } from 'zod';

/** The NUTs' codes. They have none for the cases from 90000 on. */
const CODES = {
  BAD_PROOF: 10001,
  SPENT: 11001,
  ALREADY_SIGNED: 11003,
  UNBALANCED: 11005,
  BAD_AMOUNT: 11006,
  DUPLICATE_INPUTS: 11007,
  DUPLICATE_OUTPUTS: 11008,
  MIXED_UNITS: 11009,
  OTHER_UNIT: 11010,
  UNSUPPORTED_UNIT: 11013,
  TOO_MANY_INPUTS: 11014,
  TOO_MANY_OUTPUTS: 11015,
  UNKNOWN_KEYSET: 12001,
  QUOTE_ISSUED: 20002,
  QUOTE_EXPIRED: 20007,
  MALFORMED: 90000,
  TOO_LARGE: 90001,
  UNKNOWN_QUOTE: 90002,
  RATE_LIMITED: 90003,
  UNAUTHORIZED: 90004,
  UNTRUSTED: 90005,
  MATCH_CONFLICT: 90006,
} as const;

export type Cause = keyof typeof CODES;

const STATUSES: Partial<Record<Cause, number>> = {
  UNAUTHORIZED: 401,
  UNTRUSTED: 403,
  MATCH_CONFLICT: 409,
  TOO_LARGE: 413,
  RATE_LIMITED: 429,
};

export class MintError extends Error {
  override readonly name = 'MintError';
  readonly status: number;
  readonly code: number;

  constructor(
    cause: Cause,
    readonly detail: string,
    /** Seconds. */
    readonly retryAfter?: number,
  ) {
    super(detail);
    this.status = STATUSES[cause] ?? 400;
    this.code = CODES[cause];
  }
}

export const mintRefusal = z.object({ code: z.int(), detail: z.string() });
