import { ArenaError } from '@agent-arena/core';
import { isObject, messageOf } from '@agent-arena/core/input';

const utf8 = new TextDecoder('utf-8', { fatal: true });

/** A body as a JSON object, whatever its content type says: `curl -d` calls everything a form. Empty is `{}`. */
export function jsonBody(bytes: unknown): object {
  let value: unknown;
  try {
    const text = bytes instanceof Buffer ? utf8.decode(bytes).trim() : '';
    value = text === '' ? {} : JSON.parse(text);
  } catch (error) {
    throw new ArenaError('BAD_REQUEST', `The body is not JSON in UTF-8: ${messageOf(error)}`);
  }
  if (isObject(value)) return value;
  throw new ArenaError('BAD_REQUEST', 'The body must be a JSON object.');
}
