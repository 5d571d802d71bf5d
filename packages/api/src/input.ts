import { ArenaError, checkStorable, type ErrorCode } from '@agent-arena/core';
import { isObject } from '@agent-arena/core/input';
import { z } from 'zod';

/** A wrong value in one of these fields has an error code of its own. A missing value is a plain BAD_REQUEST. */
const CODE_BY_FIELD: Partial<Record<string, ErrorCode>> = {
  move: 'INVALID_MOVE',
  prediction: 'INVALID_PREDICTION',
};
const MAX_IGNORED = { fields: 20, nameLength: 80 };

/** Parses outside input, or refuses it naming the field. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const parsed = schema.safeParse(input);
  if (!parsed.success) {
    const issues = schema.safeParse(input, { reportInput: true }).error?.issues ?? [];
    throw refusal(issues, unknownFields(schema, input));
  }
  checkStorable(parsed.data);
  return parsed.data;
}

/**
 * The fields of `given` that parsing left out, as dotted paths. They are accepted, since a client may be written for
 * another release. But one may be a misspelling, so the caller is told.
 */
export function ignoredFields(given: unknown, parsed: unknown): string[] {
  if (given === parsed || !isObject(given) || !isObject(parsed)) return [];
  const ignored: string[] = [];
  for (const [name, value] of Object.entries(given)) {
    if (Object.hasOwn(parsed, name))
      ignored.push(...ignoredFields(value, parsed[name]).map((inner) => `${name}.${inner}`));
    else if (value !== undefined) ignored.push(name.slice(0, MAX_IGNORED.nameLength));
    if (ignored.length >= MAX_IGNORED.fields) return ignored.slice(0, MAX_IGNORED.fields);
  }
  return ignored;
}

function unknownFields(schema: z.ZodType, input: unknown): string[] {
  if (!(schema instanceof z.ZodObject) || schema.def.catchall) return [];
  return ignoredFields(input, Object.fromEntries(Object.keys(schema.shape).map((name) => [name, null])));
}

/** @param unknown Fields that the schema does not have. One may be the missing field, misspelled. */
function refusal(issues: z.core.$ZodIssue[], unknown: string[]): ArenaError {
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
  const details = { field: causes[0]?.field, ...(unknown.length > 0 && { ignoredFields: unknown }) };
  return new ArenaError(code ?? 'BAD_REQUEST', message, details);
}
