import { ArenaError } from '@agent-arena/core';

type Fields = Record<string, unknown>;

const isObject = (value: unknown): value is Fields => typeof value === 'object' && value !== null;

/**
 * Opens a superjson envelope as the plain JSON that REST would have been sent. superjson's own reader
 * obeys every annotation, and a few bytes of those can ask for an array of a billion items.
 */
export function readInput(envelope: unknown): unknown {
  if (envelope === undefined) return undefined;
  if (!isObject(envelope) || (!('json' in envelope) && Object.keys(envelope).length > 0)) {
    throw new ArenaError('BAD_REQUEST', 'input: must be in superjson form, {"json": …}', { field: 'input' });
  }
  const { json, meta } = envelope;
  const notes = isObject(meta) && isObject(meta.values) ? meta.values : {};
  for (const [path, note] of Object.entries(notes)) {
    if (Array.isArray(note) && note[0] === 'undefined') omit(json, path.split('.'));
  }
  return json;
}

/** An undefined field travels as null. Left out, it is also equal to what the log gives back. */
function omit(json: unknown, path: string[]): void {
  const field = path.pop() ?? '';
  const owner = path.reduce(
    (at, key) => (isObject(at) && Object.hasOwn(at, key) ? at[key] : undefined),
    json,
  );
  if (isObject(owner) && !Array.isArray(owner) && owner[field] === null) Reflect.deleteProperty(owner, field);
}
