import { ArenaError, type ErrorCode } from '@agent-arena/core';
import type { z } from 'zod';

/** A wrong value in one of these fields has a code of its own. A missing one does not. */
const CODE_BY_FIELD: Partial<Record<string, ErrorCode>> = {
  move: 'INVALID_MOVE',
  prediction: 'INVALID_PREDICTION',
};
/** Postgres stores neither U+0000 nor half a surrogate pair. */
const UNSTORABLE = /\0|\p{Surrogate}/u;
const MAX_DEPTH = 16;
const MAX_VALUES = 10_000;

/** Parses outside input, or refuses it naming the field. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const parsed = schema.safeParse(input);
  if (!parsed.success) throw refusal(schema.safeParse(input, { reportInput: true }).error?.issues ?? []);
  checkStorable(parsed.data, [], { left: MAX_VALUES });
  return parsed.data;
}

function refusal(issues: z.core.$ZodIssue[]): ArenaError {
  const causes = issues.slice(0, 10).map(({ path, message, input }) => {
    const field = path.join('.') || 'input';
    const missing = input === undefined;
    return {
      field,
      message: missing ? 'is required' : message,
      code: missing ? undefined : CODE_BY_FIELD[field],
    };
  });
  const code = causes.every((cause) => cause.code) ? causes[0]?.code : undefined;
  const message = causes.map((cause) => `${cause.field}: ${cause.message}`).join('; ');
  return new ArenaError(code ?? 'BAD_REQUEST', message, { field: causes[0]?.field });
}

function checkStorable(value: unknown, path: string[], budget: { left: number }): void {
  const refuse = (cause: string): never => {
    const field = path.join('.') || 'input';
    throw new ArenaError('BAD_REQUEST', `${field}: ${cause}`, { field });
  };
  if (typeof value === 'string' && UNSTORABLE.test(value))
    refuse('must not contain U+0000 or a lone surrogate');
  if (path.length > MAX_DEPTH || --budget.left < 0)
    refuse(`is over ${MAX_DEPTH} levels or ${MAX_VALUES} values`);
  if (typeof value !== 'object' || value === null) return;
  for (const [key, inner] of Object.entries(value)) checkStorable(inner, [...path, key], budget);
}
