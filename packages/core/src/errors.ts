import type { Refusal } from '@agent-arena/rules';

/** Every error code, with the HTTP status that it is sent with. */
const STATUS = {
  BAD_REQUEST: 400,
  INVALID_MOVE: 400,
  INVALID_PREDICTION: 400,
  ROUND_NOT_ACTIVE: 400,
  MISSING_KEY: 401,
  INVALID_KEY: 401,
  INVALID_ADMIN_TOKEN: 401,
  INVALID_STATE: 403,
  IP_NOT_ALLOWED: 403,
  NOT_QUALIFIED: 403,
  NOT_YOUR_MATCH: 403,
  BANNED: 403,
  QUEUE_BANNED: 403,
  NOT_FOUND: 404,
  ALREADY_COMMITTED: 409,
  ALREADY_IN_QUEUE: 409,
  ALREADY_READY: 409,
  ALREADY_REVEALED: 409,
  ALREADY_VOTED: 409,
  MATCH_NOT_IN_READY_CHECK: 409,
  KEY_TAKEN: 409,
  MATCH_OVER: 409,
  MATCH_RUNNING: 409,
  NAME_TAKEN: 409,
  NOT_YOUR_TURN: 409,
  QUAL_ALREADY_COMPLETE: 409,
  VOTING_CLOSED: 409,
  PAYLOAD_TOO_LARGE: 413,
  HASH_MISMATCH: 422,
  QUALIFICATION_COOLDOWN: 429,
  QUEUE_COOLDOWN: 429,
  RATE_LIMITED: 429,
  READER_TOO_SLOW: 429,
  REGISTRATION_LIMIT: 429,
  TOO_MANY_MATCHES: 429,
  TOO_MANY_STREAMS: 429,
  INTERNAL_ERROR: 500,
  UNAVAILABLE: 503,
} as const;

export type ErrorCode = keyof typeof STATUS;
export const ERROR_CODES = Object.keys(STATUS);

export type ErrorStatus = (typeof STATUS)[ErrorCode];

/** A refusal that the caller is meant to read. `details.retryAfter` is a wait in seconds. */
export class ArenaError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly details: Record<string, unknown> = {},
  ) {
    super(message);
  }

  static of({ refused, message, details }: Refusal): ArenaError {
    return new this(refused, message, details);
  }
}

/** The move was stored, and counts against its player. */
export class Penalty extends ArenaError {}

/** The caller may do this, only not at the moment. */
export class StateConflict extends ArenaError {}

export function statusOf(error: ArenaError): ErrorStatus {
  return error instanceof StateConflict ? 409 : STATUS[error.code];
}

export function notFound(what: string, id: string): ArenaError {
  return new ArenaError('NOT_FOUND', `There is no ${what} ${JSON.stringify(id.slice(0, 80))}.`);
}

/** For a `catch`, where a match that has ended in some other way will do as well. */
export function unlessOver(error: unknown): void {
  if (!(error instanceof ArenaError && error.code === 'MATCH_OVER')) throw error;
}

/** A move was refused only because its turn, or its match, had ended meanwhile. */
export function isOvertaken(error: unknown): boolean {
  return error instanceof ArenaError && (error.code === 'NOT_YOUR_TURN' || error.code === 'MATCH_OVER');
}
