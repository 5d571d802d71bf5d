import { driverError, isOutage, isSilence } from '@agent-arena/db';
import { ArenaError } from './errors.ts';
import type { Log } from './runtime/log.ts';

/** What a caller may be told of any error. The cause of an unexpected one goes to the log alone. */
export function toArenaError(error: unknown, log: Log): ArenaError {
  if (error instanceof ArenaError) return error;
  if (isOutage(error)) {
    if (!isSilence(error)) log.warn({ err: driverError(error) }, 'The database is unavailable');
    return new ArenaError('UNAVAILABLE', 'The database is unavailable. Send the same request again.', {
      retryAfter: 1,
    });
  }
  log.error({ err: driverError(error) }, 'Unexpected error');
  return new ArenaError('INTERNAL_ERROR', 'An unexpected error occurred');
}
