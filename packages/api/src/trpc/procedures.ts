import {
  ArenaError,
  logAbout,
  matchIdIn,
  statusOf,
  toArenaError,
  type ErrorCode,
  type ErrorStatus,
} from '@agent-arena/core';
import {
  initTRPC,
  tracked,
  type AnyProcedure,
  type AnyTRPCRouter,
  type TRPC_ERROR_CODE_KEY,
  type TRPCError,
} from '@trpc/server';
import { TRPC_ERROR_CODES_BY_KEY } from '@trpc/server/rpc';
import superjson from 'superjson';
import type { z } from 'zod';
import type { Call, Operation } from '../operation.ts';
import { iterate, type Stream } from '../stream.ts';

const TRPC_CODES: Record<ErrorStatus, TRPC_ERROR_CODE_KEY> = {
  400: 'BAD_REQUEST',
  401: 'UNAUTHORIZED',
  403: 'FORBIDDEN',
  404: 'NOT_FOUND',
  409: 'CONFLICT',
  413: 'PAYLOAD_TOO_LARGE',
  422: 'UNPROCESSABLE_CONTENT',
  429: 'TOO_MANY_REQUESTS',
  500: 'INTERNAL_SERVER_ERROR',
  503: 'SERVICE_UNAVAILABLE',
};

/** Operations throw only `ArenaError`. Any other error is tRPC refusing the request itself. */
function arenaErrorOf({ code, message, cause }: TRPCError): ArenaError {
  if (cause instanceof ArenaError) return cause;
  const known: Partial<Record<string, ErrorCode>> = {
    NOT_FOUND: 'NOT_FOUND',
    PAYLOAD_TOO_LARGE: 'PAYLOAD_TOO_LARGE',
  };
  return new ArenaError(known[code] ?? 'BAD_REQUEST', message);
}

/** `data.error` and `data.details` are what REST answers. */
export function trpcErrorShape(error: ArenaError) {
  const httpStatus = statusOf(error);
  const code = TRPC_CODES[httpStatus];
  const data = { code, httpStatus, error: error.code, details: error.details };
  return { code: TRPC_ERROR_CODES_BY_KEY[code], message: error.message, data };
}

const t = initTRPC.context<Call>().create({
  transformer: { input: { serialize: superjson.serialize, deserialize: readInput }, output: superjson },
  isDev: false,
  sse: { ping: { enabled: true, intervalMs: 15_000 } },
  errorFormatter: ({ error }) => trpcErrorShape(arenaErrorOf(error)),
});

/** What a procedure serves, for a transport that calls it without tRPC's machinery. */
export type Served =
  | { type: 'query' | 'mutation'; operation: Operation }
  | { type: 'subscription'; operation: Operation<z.ZodType, Stream<unknown>>; tracked?: boolean };

export const router = t.router;

/** Gives clients the input's type without parsing it. The operation parses it after it has checked the caller. */
function typed<Input extends z.ZodType>(served: Served) {
  type Given = z.input<Input>;
  return t.procedure
    .meta(served)
    .input((input) => input as Record<string, never> extends Given ? Given | void : Given);
}

function rethrow(error: unknown, { services, requestId }: Call, input: unknown): never {
  const { log, probes } = services.runtime;
  if (error instanceof ArenaError && error.code === 'READER_TOO_SLOW') probes.dropped.emit('trpc');
  throw toArenaError(error, logAbout(log, { requestId, matchId: matchIdIn(input) }));
}

function run<Output>(
  op: Operation<z.ZodType, Output>,
  call: Call,
  input: unknown,
  signal?: AbortSignal,
): Promise<Output> {
  return op
    .run({ ...call, hangUp: () => signal }, () => input)
    .catch((error: unknown) => rethrow(error, call, input));
}

async function* values<T>(
  op: Operation<z.ZodType, Stream<T>>,
  call: Call,
  input: unknown,
  signal?: AbortSignal,
) {
  try {
    yield* iterate(await op.run(call, () => input), signal);
  } catch (error) {
    rethrow(error, call, input);
  }
}

export function query<Input extends z.ZodType, Output>(op: Operation<Input, Output>) {
  return typed<Input>({ type: 'query', operation: op }).query(({ ctx, input, signal }) =>
    run(op, ctx, input, signal),
  );
}

export function mutation<Input extends z.ZodType, Output>(op: Operation<Input, Output>) {
  return typed<Input>({ type: 'mutation', operation: op }).mutation(({ ctx, input, signal }) =>
    run(op, ctx, input, signal),
  );
}

export function subscription<Input extends z.ZodType, T>(op: Operation<Input, Stream<T>>) {
  return typed<Input>({ type: 'subscription', operation: op }).subscription(({ ctx, input, signal }) =>
    values(op, ctx, input, signal),
  );
}

/** Every value carries its id, because a value without one would make the client forget where to resume. */
export function resumable<Input extends z.ZodType, T extends { id: string }>(
  op: Operation<Input, Stream<T>>,
) {
  return typed<Input>({ type: 'subscription', operation: op, tracked: true }).subscription(async function* ({
    ctx,
    input,
    signal,
  }) {
    for await (const value of values(op, ctx, input, signal)) yield tracked(value.id, value);
  });
}

/** What each procedure serves, by its path, such as `play.move`. */
export function servedBy({ _def: { procedures } }: AnyTRPCRouter): ReadonlyMap<string, Served> {
  const all = Object.entries(procedures as Record<string, AnyProcedure>);
  return new Map(all.map(([path, { _def }]) => [path, _def.meta as Served]));
}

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

/** superjson sends an undefined field as null. Removing it makes a repeated move equal to the one in the log. */
function omit(json: unknown, path: string[]): void {
  const field = path.pop() ?? '';
  const owner = path.reduce(
    (at, key) => (isObject(at) && Object.hasOwn(at, key) ? at[key] : undefined),
    json,
  );
  if (isObject(owner) && !Array.isArray(owner) && owner[field] === null) Reflect.deleteProperty(owner, field);
}
