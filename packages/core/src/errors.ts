import type { Refusal, RefusalCode } from '@agent-arena/rules';

export type ErrorCode =
  | RefusalCode
  | 'BAD_REQUEST'
  | 'INVALID_PREDICTION'
  | 'MISSING_KEY'
  | 'INVALID_KEY'
  | 'INVALID_ADMIN_TOKEN'
  | 'IP_NOT_ALLOWED'
  | 'NOT_YOUR_MATCH'
  | 'NOT_QUALIFIED'
  | 'INVALID_STATE'
  | 'QUEUE_BANNED'
  | 'BANNED'
  | 'NOT_FOUND'
  | 'NAME_TAKEN'
  | 'KEY_TAKEN'
  | 'MATCH_RUNNING'
  | 'TOO_MANY_MATCHES'
  | 'ALREADY_IN_QUEUE'
  | 'ALREADY_VOTED'
  | 'VOTING_CLOSED'
  | 'QUAL_ALREADY_COMPLETE'
  | 'PAYLOAD_TOO_LARGE'
  | 'RATE_LIMITED'
  | 'REGISTRATION_LIMIT'
  | 'QUALIFICATION_COOLDOWN'
  | 'QUEUE_COOLDOWN'
  | 'TOO_MANY_STREAMS'
  | 'READER_TOO_SLOW'
  | 'UNAVAILABLE'
  | 'INTERNAL_ERROR';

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
