import { ArenaError, type ErrorCode } from '@agent-arena/sdk';
import { error } from '@sveltejs/kit';

const UNKNOWN: ErrorCode[] = ['NOT_FOUND', 'BAD_REQUEST'];

/** Makes a `catch` handler that turns an unknown or malformed id into a 404 page with this advice. */
export function notFound(advice: string): (cause: unknown) => never {
  return (cause) => {
    if (cause instanceof ArenaError && UNKNOWN.includes(cause.code)) error(404, advice);
    throw cause;
  };
}

export const unknownMatch = notFound(
  'No match has this id. Check that the whole link was copied, or pick a match in the lobby.',
);
