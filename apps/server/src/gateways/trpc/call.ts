import type { IncomingMessage } from 'node:http';
import type { Call } from '@agent-arena/api';
import type { TRPCRequestInfo } from '@trpc/server/http';
import { header, type Door } from '../../http/door.ts';
import { requestIdOf } from '../../http/request-log.ts';

/**
 * Browsers cannot set headers on a WebSocket or an EventSource, so secrets may come as connection parameters.
 * Those win over a bearer token, which may be a proxy's own.
 */
export function callOf(
  door: Door,
  request: IncomingMessage,
  { connectionParams }: Pick<TRPCRequestInfo, 'connectionParams'>,
): Call {
  const caller = door.callerOf(request);
  caller.key = header(request, 'x-agent-key') ?? connectionParams?.key ?? caller.key;
  caller.adminToken = header(request, 'x-admin-token') ?? connectionParams?.adminToken ?? caller.adminToken;
  return { services: door.services, caller, requestId: requestIdOf(request) };
}

/** tRPC makes a URL of the Host header, throws if it cannot, and then reads only the query. */
export function ignoreHost(request: IncomingMessage): void {
  request.headers.host = 'localhost';
}
