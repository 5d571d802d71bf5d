import { z } from 'zod';
import { GameFault, REFUSAL_CODES } from '../game.ts';

// Checks on the values that a plugin's members return.

const MAX_DEPTH = 64;
/** Counts each value as 1, and each string as its length. */
const MAX_SIZE = 1_000_000;
const MAX_CLOCK_SEC = 30 * 86_400;
/** Postgres stores neither U+0000 nor half a surrogate pair. */
const UNSTORABLE = /(?<!\\)(\\\\)*\\u(0000|d[89a-f])/;

/** The size of each object that has passed. Successive states share most of their parts, which are checked once. */
const sizes = new WeakMap<object, number>();

/** Checks that a value is plain JSON, and freezes it, so that code which tries to change it later throws. */
export function sealed<T>(value: T, what: string): T {
  seal(value, [what]);
  return value;
}

function seal(value: unknown, path: (string | number)[]): number {
  if (typeof value === 'string') return limited(value.length + 1, path);
  if (value === null || typeof value === 'boolean' || Number.isFinite(value)) return 1;
  if (typeof value !== 'object')
    throw notJson(
      path,
      typeof value === 'number' || value === undefined ? String(value) : `a ${typeof value}`,
    );
  const known = sizes.get(value);
  if (known) return known;
  if (path.length > MAX_DEPTH) throw notJson(path.slice(0, 1), `circular, or over ${MAX_DEPTH} levels deep`);

  let size = 1;
  const visit = (key: string | number, inner: unknown): void => {
    path.push(key);
    size += seal(inner, path);
    path.pop();
    limited(size, path);
  };
  if (Array.isArray(value)) for (let index = 0; index < value.length; index++) visit(index, value[index]);
  else if ([Object.prototype, null].includes(Object.getPrototypeOf(value))) {
    for (const [key, inner] of Object.entries(value)) if (inner !== undefined) visit(key, inner);
  } else {
    silence(value);
    throw notJson(path, `a ${value.constructor.name}`);
  }
  sizes.set(Object.freeze(value), size);
  return size;
}

/** Nobody awaits what an async member returns, so its rejection would end the process. */
export function silence(value: unknown): void {
  if (value instanceof Promise) value.catch(() => undefined);
}

function limited(size: number, [what]: (string | number)[]): number {
  if (size > MAX_SIZE) throw new GameFault(`the ${what} has over ${MAX_SIZE} values and characters`);
  return size;
}

function notJson(path: (string | number)[], found: string): GameFault {
  return new GameFault(`the ${path[0]} is not plain JSON: ${path.join('.')} is ${found}`);
}

/** Like `sealed`, for a value that goes into the database. */
export function storable<T>(value: T, what: string): T {
  if (UNSTORABLE.test(JSON.stringify(sealed(value, what))))
    throw new GameFault(`the ${what} cannot be stored, because of U+0000 or a lone surrogate`);
  return value;
}

/** Gives a function that parses a value, and names the field that is wrong. */
function shaped<T>(what: string, schema: z.ZodType<T>): (value: unknown) => T {
  return (value) => {
    silence(value);
    const parsed = schema.safeParse(value);
    if (parsed.success) return parsed.data;
    const [{ path, message } = { path: [], message: '' }] = parsed.error.issues;
    throw new GameFault(`${[what, ...path].join('.')} is not valid (${message})`);
  };
}

const count = z.int().min(0).max(1000);

export const asOutcome = shaped(
  'outcome',
  z
    .object({
      verdicts: z.array(z.enum(['WIN', 'LOSE', 'DRAW'])).nullable(),
      reason: z.string().max(500).nullable().default(null),
      scores: z.array(z.number()).optional(),
      penalties: z.array(count).optional(),
      tallies: z.array(z.record(z.string(), z.number().min(-1e9).max(1e9))).optional(),
    })
    .nullable()
    .default(null),
);

export const asClock = shaped(
  'clock',
  z.object({ key: z.union([z.string(), z.number()]), seconds: z.number().min(0).max(MAX_CLOCK_SEC) }),
);

export const asRefusal = shaped(
  'refusal',
  z.object({
    refused: z.enum(REFUSAL_CODES),
    message: z.string(),
    details: z.record(z.string(), z.json()).optional(),
  }),
);

export const asSeats = shaped('toAct', z.array(z.int().min(0)));
export const asList = shaped(
  'legal',
  z.custom<readonly unknown[] | null>(
    (value) => value === null || Array.isArray(value),
    'expected a list or null',
  ),
);
export const asFields = shaped('narration', z.record(z.string(), z.json()));
export const asEvents = shaped(
  'events',
  z.array(z.object({ type: z.string().regex(/^\w+$/), data: z.record(z.string(), z.json()) })),
);
export const asText = shaped('prose', z.string().optional());
export const asPicture = shaped(
  'picture',
  z
    .string()
    .max(200_000)
    .regex(/<svg[\s>/]/, 'expected SVG text, with an <svg> element'),
);
