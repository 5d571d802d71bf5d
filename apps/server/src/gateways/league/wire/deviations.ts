import type { Finding } from '@agent-arena/competitions';
import { isObject } from '../../../json.ts';
import { messageSchema, type Message, type MessageType } from './messages.ts';
import { METHODS, type CallType } from './methods.ts';

const schemas = new Map<MessageType, ReturnType<typeof messageSchema>>();

/** Short, storable, and never a token. */
export function shown(value: unknown): string {
  if (value === undefined) return 'nothing';
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  return JSON.stringify(value)
    .replace(/tok_\w+/g, 'tok_…')
    .slice(0, 60)
    .toWellFormed();
}

/** A call that came, or was answered, under another name or wrapping than the specification's. */
export function wrongMethod(type: CallType, found: string): Finding {
  const expected = `must be ${METHODS[type]}, with the message flat in params`;
  return { message: type, subject: 'method', found, expected };
}

/** Every field in which a message departs from its schema. */
export function deviationsOf(type: MessageType, message: Message): Finding[] {
  const schema = schemas.get(type) ?? messageSchema(type);
  schemas.set(type, schema);
  return (schema.safeParse(message).error?.issues ?? []).map(({ path, message: rule }) => {
    const value = path.reduce<unknown>(
      (at, key) => (isObject(at) || Array.isArray(at) ? (at as Message)[String(key)] : undefined),
      message,
    );
    const subject = path.filter((key) => typeof key === 'string').join('.');
    const expected = value === undefined && /^Invalid|must be text/.test(rule) ? 'is required' : rule;
    return {
      message: type,
      subject,
      found: subject === 'auth_token' ? 'something else' : shown(value),
      expected,
    };
  });
}
