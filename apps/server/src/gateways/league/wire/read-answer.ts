import type { Finding } from '@agent-arena/competitions';
import { RPC } from '../../../http/json-rpc.ts';
import { isObject } from '../../../json.ts';
import { shown } from './deviations.ts';
import type { Message } from './messages.ts';
import { parseJson, type Wrapping } from './rpc.ts';

export type Oddity = Omit<Finding, 'message'>;

export type Reading =
  | { kind: 'answer'; message: Message; oddities: Oddity[] }
  | { kind: 'unknown method' }
  | { kind: 'unreadable'; found: string };

const UNKNOWN =
  /(method|tool).*not (found|supported|implemented)|(unknown|unsupported|no such) (method|tool)/i;

/** Finds the message in whatever a peer sent back, and lists what was not JSON-RPC about it. */
export function readAnswer(
  { status, text }: { status: number; text: string },
  id: number,
  wrapping: Wrapping,
): Reading {
  const body = parseJson(text);
  if (!isObject(body)) return { kind: 'unreadable', found: `HTTP ${status} with no JSON object` };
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
  if (error && !isObject(result)) return { kind: 'unreadable', found: `the error ${shown(complaint)}` };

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
  ];
  const oddities = checks
    .filter(([odd]) => odd)
    .map(([, subject, found, expected]) => ({ subject, found, expected }));
  return { kind: 'answer', message: isObject(outer.message) ? outer.message : outer, oddities };
}
