import { ArenaError } from '../errors.ts';

/** Postgres stores neither U+0000 nor half a surrogate pair. */
const UNSTORABLE = /\0|\p{Surrogate}/u;
const MAX_DEPTH = 16;
const MAX_VALUES = 10_000;

/** Refuses outside input that the database could not store, naming the field. `path` leads to the value. */
export function checkStorable(value: unknown, path: string[] = [], budget = { left: MAX_VALUES }): void {
  const refuse = (cause: string): never => {
    const field = path.join('.') || 'input';
    throw new ArenaError('BAD_REQUEST', `${field}: ${cause}`, { field });
  };
  if (typeof value === 'string' && UNSTORABLE.test(value))
    refuse('must not contain U+0000 or a lone surrogate');
  if (path.length > MAX_DEPTH || --budget.left < 0)
    refuse(`is over ${MAX_DEPTH} levels or ${MAX_VALUES} values`);
  if (typeof value !== 'object' || value === null) return;
  for (const [key, inner] of Object.entries(value)) {
    if (UNSTORABLE.test(key)) refuse('must have no key that contains U+0000 or a lone surrogate');
    checkStorable(inner, [...path, key], budget);
  }
}
