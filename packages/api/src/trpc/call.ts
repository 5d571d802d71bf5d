import type { IncomingMessage } from 'node:http';
import type { TRPCRequestInfo } from '@trpc/server/http';
import { header, type GatewayContext } from '../http/context.ts';
import { requestIdOf } from '../http/request-log.ts';
import type { Call } from '../operation.ts';

/**
 * Browsers cannot set headers on a WebSocket or an EventSource, so secrets may come as connection parameters.
 * Those win over a bearer token, which may be a proxy's own.
 */
export function callOf(
  context: GatewayContext,
  request: IncomingMessage,
  { connectionParams }: Pick<TRPCRequestInfo, 'connectionParams'>,
): Call {
  const caller = context.callerOf(request);
  caller.key = header(request, 'x-agent-key') ?? connectionParams?.key ?? caller.key;
  caller.adminToken = header(request, 'x-admin-token') ?? connectionParams?.adminToken ?? caller.adminToken;
  return { services: context.services, caller, requestId: requestIdOf(request) };
}

/** tRPC builds a URL from the Host header and throws if that is malformed, although it reads only the query. */
export function ignoreHost(request: IncomingMessage): void {
  request.headers.host = 'localhost';
}
