import { RPC, rpcError, type RpcId } from '@agent-arena/api/http';
import { isObject, tryJson } from '@agent-arena/core/input';
import { shown } from '../conformance/deviations.ts';
import type { Member } from '../members.ts';
import type { Message } from './messages.ts';
import { LAST_RESORTS, METHODS, TOOL_NAMES, type CallType } from './methods.ts';

/** Where a message sits in a call: flat in `params`, in `params.message`, or as the arguments of `tools/call`. */
export type Wrapping = Member['wrapping'];

export interface IncomingCall<Type extends CallType = CallType> {
  id: RpcId;
  type: Type;
  /** The method, or the tool's name. */
  name: string;
  wrapping: Wrapping;
  message: Message;
}

/** Becomes a JSON-RPC error: the call itself is at fault, whatever its message. */
export class RpcFault extends Error {
  constructor(
    readonly code: number,
    message: string,
    readonly id: RpcId = null,
  ) {
    super(message);
  }
}

export function parseJson(text: unknown): unknown {
  return tryJson(String(text).replace(/^\uFEFF/, ''));
}

/**
 * Answers the text of a call with `handle`'s message. If the call is faulty, it answers with an error and tells
 * `onFault` why.
 */
export async function answerCall<Type extends CallType>(
  text: string,
  served: readonly Type[],
  handle: (call: IncomingCall<Type>) => Message | Promise<Message>,
  onFault: (reason: string) => void,
): Promise<object> {
  try {
    const call = readCall(text, served);
    return answerTo(call, await handle(call));
  } catch (error) {
    if (!(error instanceof RpcFault)) throw error;
    onFault(error.message);
    return rpcError(error.code, error.message, error.id);
  }
}

/** Reads a call in any wrapping. Its `message_type` says what it is, and failing that its method. */
function readCall<Type extends CallType>(text: string, served: readonly Type[]): IncomingCall<Type> {
  const call = parseJson(text);
  if (call === undefined) throw new RpcFault(RPC.parseError, 'Parse error: the body is not JSON');
  const id = isObject(call) && (typeof call.id === 'string' || typeof call.id === 'number') ? call.id : null;
  if (!isObject(call) || typeof call.method !== 'string')
    throw new RpcFault(RPC.invalidRequest, 'Invalid Request: send one JSON-RPC 2.0 object with a method', id);
  const params = call.params ?? {};
  if (!isObject(params)) throw new RpcFault(RPC.invalidParams, 'Invalid params: they must be an object', id);

  const tools = call.method === 'tools/call';
  const outer = tools ? (isObject(params.arguments) ? params.arguments : {}) : params;
  const message = isObject(outer.message) ? outer.message : outer;
  const name = tools && typeof params.name === 'string' ? params.name : call.method;
  const type =
    served.find((each) => each === message.message_type) ??
    served.find((each) => [METHODS[each], each, TOOL_NAMES[each], LAST_RESORTS[each]].includes(name));
  if (!type)
    throw new RpcFault(
      RPC.methodNotFound,
      `Method not found: ${shown(name)}. These are served: ${served.map((each) => METHODS[each]).join(', ')}`,
      id,
    );
  return { id, type, name, message, wrapping: tools ? 'tools' : message === outer ? 'flat' : 'message' };
}

/** Answers in the wrapping that the call came in. The message is also flat in `result`, where most clients look. */
function answerTo({ id, wrapping }: IncomingCall, message: Message): object {
  const wrapped = {
    flat: {},
    message: { message },
    tools: { content: [{ type: 'text', text: JSON.stringify(message) }] },
  };
  return { jsonrpc: '2.0', id, result: { ...message, ...wrapped[wrapping] } };
}

/** `message` is JSON already, so that a broadcast is encoded once. */
export function callText(id: number, wrapping: Wrapping, name: string, message: string): string {
  const [method, params] = {
    flat: [name, message],
    message: [name, `{"message":${message}}`],
    tools: ['tools/call', `{"name":"${name}","arguments":${message}}`],
  }[wrapping];
  return `{"jsonrpc":"2.0","id":${id},"method":"${method}","params":${params}}`;
}
