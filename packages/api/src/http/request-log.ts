import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { logAbout, matchIdIn, type Log } from '@agent-arena/core';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { DocumentedRoute } from '../openapi.ts';
import { header } from './context.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    access?: DocumentedRoute['access'];
  }
}

export const REQUEST_ID = 'x-request-id';

/** A proxy's id is kept, so that its log and ours can be joined. An API key cannot pass for such an id. */
export function requestIdOf(request: IncomingMessage): string {
  const given = header(request, REQUEST_ID);
  return given && /^[a-z0-9-]{8,64}$/i.test(given) ? given : (request.headers[REQUEST_ID] = randomUUID());
}

function contextOf({ id, method, routeOptions, params }: FastifyRequest): object {
  // The log gets the route's pattern and not the URL, because a URL can contain a key.
  return { requestId: id, method, route: routeOptions.url, matchId: matchIdIn(params) };
}

export function logOf(request: FastifyRequest, log: Log): Log {
  return logAbout(log, contextOf(request));
}

/** Bots poll, and every move is stored anyway, so reads and moves that succeed are logged only for debugging. */
export function logAnswer(
  request: FastifyRequest,
  { statusCode: status, elapsedTime }: FastifyReply,
  log: Log,
): void {
  const routine = request.method === 'GET' || request.routeOptions.config.access === 'player';
  const level = routine && status < 400 ? 'debug' : 'info';
  log[level]({ ...contextOf(request), status, ms: Math.round(elapsedTime) }, 'Request answered');
}
