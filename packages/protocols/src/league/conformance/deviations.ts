import { isObject } from '@agent-arena/core/input';
import { messageSchema, type Message, type MessageType } from '../wire/messages.ts';
import { METHODS, type CallType } from '../wire/methods.ts';
import { NAME_OF } from './advice.ts';
import type { Finding } from './findings.ts';

const schemas = new Map<MessageType, ReturnType<typeof messageSchema>>();

/** Names that real players give to fields, besides the right name in camel case. */
const OTHER_NAMES: Partial<Record<string, string[]>> = {
  parity_choice: ['choice', 'parity', 'move'],
  accept: ['accepted', 'status'],
  message_type: ['type'],
};

/** Makes outside text fit to store and to log: it is shortened, put on one line, and stripped of our tokens. */
export function storable(text: string, maxLength: number): string {
  const plain = text
    .replace(/tok_\w+/g, 'tok_…')
    .replace(/[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]+/gu, ' ');
  return (plain.length > maxLength ? `${plain.slice(0, maxLength - 1)}…` : plain).toWellFormed();
}

/** Like `storable`, for text that anybody may read, and so without the URLs that could be an endpoint. */
export function publishable(text: string, maxLength: number): string {
  return storable(text.replace(/https?:\/\/[^\s"'\\]+/gi, '<URL>'), maxLength);
}

/** A field's value, as a report or an error quotes it. */
export function shown(value: unknown): string {
  if (value === undefined) return 'nothing';
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  return publishable(JSON.stringify(value), 200);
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
    const secret = subject === 'auth_token' || (subject.endsWith('endpoint') && typeof value === 'string');
    return {
      message: type,
      subject,
      found: secret ? 'something else' : shown(value),
      expected,
    };
  });
}

/** Like `deviationsOf`, but also says when a missing field was sent under another name. */
export function findingsOn(type: MessageType, message: Message): Finding[] {
  return deviationsOf(type, message).flatMap((finding) => {
    const { subject, found } = finding;
    if (found !== 'nothing') return finding;
    const names = [subject.replaceAll('_', ''), ...(OTHER_NAMES[subject] ?? [])];
    const given = Object.keys(message).find((key) => names.includes(key.toLowerCase()));
    if (!given) return finding;
    return [
      finding,
      { message: type, subject: NAME_OF + subject, found: shown(given), expected: `must be "${subject}"` },
    ];
  });
}
