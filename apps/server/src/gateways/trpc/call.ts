import type { IncomingMessage } from 'node:http';
import type { Call } from '@agent-arena/api';
import type { TRPCRequestInfo } from '@trpc/server/http';
import type { Door } from '../../http/door.ts';
import { requestIdOf } from '../../http/request-log.ts';

/** Calls in one request or one frame. */
export const MAX_BATCH = 32;

/** Browsers cannot set headers on a WebSocket or an EventSource, so secrets may come as connection parameters. */
export function callOf(
  door: Door,
  request: IncomingMessage,
  { connectionParams }: Pick<TRPCRequestInfo, 'connectionParams'>,
): Call {
  const caller = door.callerOf(request);
  caller.key ??= connectionParams?.key;
  caller.adminToken ??= connectionParams?.adminToken;
  return { services: door.services, caller, requestId: requestIdOf(request) };
}

/** tRPC makes a URL of the Host header, throws if it cannot, and then reads only the query. */
export function ignoreHost(request: IncomingMessage): void {
  request.headers.host = 'localhost';
}
