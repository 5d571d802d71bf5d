import type { ArenaError } from '@agent-arena/core';
import { z } from 'zod';
import { trpcErrorShape } from './procedures.ts';

// Answers are plain JSON, as on REST, so superjson's envelope needs no annotations.

const id = z.union([z.number(), z.string().max(128)]);
export type Id = z.infer<typeof id>;

export const request = z.discriminatedUnion('method', [
  z.object({ id, method: z.literal('subscription.stop') }),
  z.object({
    id,
    method: z.enum(['query', 'mutation', 'subscription']),
    params: z.object({ path: z.string(), input: z.unknown().optional(), lastEventId: z.string().optional() }),
  }),
]);

const identified = z.object({ id });
const NOTHING = '{"json":null,"meta":{"values":["undefined"],"v":1}}';
/** A value that goes to many readers is encoded once. */
const sharedResults = new WeakMap<object, string>();

export function idOf(message: unknown): Id | null {
  return identified.safeParse(message).data?.id ?? null;
}

export function awaitsAnswer(message: unknown): boolean {
  return request.safeParse(message).data?.method !== 'subscription.stop';
}

export function dataFrame(to: Id, value: unknown): string {
  return resultFrame(to, dataResult(value));
}

/** With `tracked`, the value's own `id` is where a client resumes. */
export function sharedFrame(to: Id, value: unknown, tracked = false): string {
  if (typeof value !== 'object' || value === null) return dataFrame(to, value);
  const cursor = tracked && 'id' in value ? value.id : undefined;
  const result =
    sharedResults.get(value) ??
    (cursor
      ? `"id":${JSON.stringify(cursor)},${dataResult({ id: cursor, data: value })}`
      : dataResult(value));
  sharedResults.set(value, result);
  return resultFrame(to, result);
}

export function stateFrame(to: Id, type: 'started' | 'stopped'): string {
  return resultFrame(to, `"type":"${type}"`);
}

export function errorFrame(to: Id | null, error: ArenaError): string {
  return JSON.stringify({ id: to, error: { json: trpcErrorShape(error) } });
}

function dataResult(value: unknown): string {
  return `"type":"data","data":${value === undefined ? NOTHING : `{"json":${JSON.stringify(value)}}`}`;
}

function resultFrame(to: Id, result: string): string {
  return `{"id":${JSON.stringify(to)},"result":{${result}}}`;
}
