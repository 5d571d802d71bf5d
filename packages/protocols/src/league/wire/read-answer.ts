import { RPC } from '@agent-arena/api/http';
import { isObject } from '@agent-arena/core/input';
import { publishable, shown } from '../conformance/deviations.ts';
import type { Finding } from '../conformance/findings.ts';
import type { Message } from './messages.ts';
import { parseJson, type Wrapping } from './rpc.ts';

export type Deviation = Omit<Finding, 'message'>;

export interface Answer {
  message: Message;
  deviations: Deviation[];
  /** Set if the answer says that the call failed, although it is not a JSON-RPC error. */
  complaint?: string;
}

export type Reading =
  | ({ kind: 'answer' } & Answer)
  | { kind: 'unknown method' }
  | { kind: 'error' | 'unreadable'; found: string };

const UNKNOWN =
  /(method|tool).*not (found|supported|implemented)|(unknown|unsupported|no such) (method|tool|message.type)/i;
const JOINED = ['ACK', 'ACCEPTED', 'RECEIVED'];
/** Room for a validation library's whole list of faults. */
const MAX_ERROR_LENGTH = 1000;

/** Whether a player joins, or undefined if its answer does not say. */
export function acceptanceIn({ accept, status }: Message): boolean | undefined {
  if (accept === false || accept === 'false') return false;
  return accept || (typeof status === 'string' && JOINED.includes(status.toUpperCase())) ? true : undefined;
}

export function choiceIn(message: Message): unknown {
  return message.parity_choice ?? message.choice;
}

/** Finds the message in whatever a peer sent back, and lists what was not JSON-RPC about it. */
export function readAnswer(
  { status, text }: { status: number; text: string },
  id: number,
  wrapping: Wrapping,
): Reading {
  const body = parseJson(text);
  if (!isObject(body))
    return { kind: status >= 400 ? 'error' : 'unreadable', found: `HTTP ${status} with no JSON object` };
  const { result, params, error } = body;
  const toolText =
    isObject(result) && Array.isArray(result.content) && isObject(result.content[0])
      ? result.content[0].text
      : undefined;
  const toolMessage = parseJson(toolText);

  const complaint = isObject(error)
    ? error.message
    : (error ??
      body.detail ??
      (isObject(result) ? result.error : undefined) ??
      (isObject(toolMessage) ? toolMessage.error : toolText));
  if (
    (isObject(error) && error.code === RPC.methodNotFound) ||
    (typeof complaint === 'string' && UNKNOWN.test(complaint))
  ) {
    return { kind: 'unknown method' };
  }
  if (error && !isObject(result))
    return {
      kind: 'error',
      found: isObject(error) ? errorText(error.message ?? error, error.data) : errorText(error),
    };

  const outer = [toolMessage, result, params].find(isObject) ?? body;
  const checks: [odd: boolean, subject: string, found: string, expected: string][] = [
    [status !== 200, 'HTTP status', String(status), 'must be 200'],
    [
      !('result' in body),
      'result',
      isObject(params) ? 'the message in params' : 'the bare message',
      'must hold the message',
    ],
    ['result' in body && body.id !== id, 'id', shown(body.id), 'must be the id of the call'],
    [error === null, 'error', 'null', 'must be left out of a success'],
    [wrapping !== 'tools' && isObject(toolMessage), 'result', 'tool content', 'must be the message itself'],
    [
      isObject(outer.message) && outer.message_type === undefined,
      'result',
      'a "message" wrapper',
      'must be the message itself',
    ],
  ];
  const deviations = checks
    .filter(([odd]) => odd)
    .map(([, subject, found, expected]) => ({ subject, found, expected }));
  const message = isObject(outer.message) ? outer.message : outer;
  const failed =
    (status >= 400 && Boolean(body.detail ?? typeof body.message === 'string')) ||
    (isObject(result) && result.isError === true) ||
    Boolean(message.error) ||
    message.message_type === 'LEAGUE_ERROR' ||
    (typeof message.status === 'string' && /^(error|rejected)$/i.test(message.status));
  if (!failed) return { kind: 'answer', message, deviations };
  const why = complaint ?? message.reason ?? message.error_description ?? message.message ?? message;
  return { kind: 'answer', message, deviations, complaint: errorText(why, message.context) };
}

function errorText(error: unknown, details?: unknown): string {
  const parts = details ? [error, details] : [error];
  const text = parts.map(quoted).join(' ');
  return `the error ${publishable(text, MAX_ERROR_LENGTH)}`;
}

function quoted(part: unknown): string {
  try {
    // An error may repeat a whole message, with a token of the peer's own making.
    return JSON.stringify(part, (key, value: unknown) => (key === 'auth_token' ? '…' : value));
  } catch {
    return 'that is nested too deeply to show';
  }
}
