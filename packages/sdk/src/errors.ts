import type { ErrorCode as ServerErrorCode } from '@agent-arena/api/shapes';

/** The server's codes, and UNREACHABLE for no answer at all. */
export type ErrorCode = ServerErrorCode | 'UNREACHABLE';

export class ArenaError extends Error {
  override readonly name = 'ArenaError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly details: Record<string, unknown> = {},
    options?: ErrorOptions,
  ) {
    super(message, options);
  }

  /** Seconds to wait before trying again, where the server says. */
  get retryAfter(): number | undefined {
    return typeof this.details.retryAfter === 'number' ? this.details.retryAfter : undefined;
  }
}

/** Your move function threw, or returned something that is not a legal move. `cause` has the original. */
export class BotError extends Error {
  override readonly name = 'BotError';

  constructor(
    readonly matchId: string,
    cause: unknown,
  ) {
    super(`Your bot failed in ${matchId}: ${cause instanceof Error ? cause.message : String(cause)}`, {
      cause,
    });
  }
}

export function hasCode(error: unknown, ...codes: ErrorCode[]): error is ArenaError {
  return error instanceof ArenaError && codes.includes(error.code);
}

/** A `catch` handler for calls whose purpose is also served if the match has already ended. */
export function ignoreMatchOver(error: unknown): void {
  if (!hasCode(error, 'MATCH_OVER')) throw error;
}
