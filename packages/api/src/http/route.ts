import type { Core } from '@agent-arena/core';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { DocumentedRoute } from '../openapi.ts';
import type { GatewayContext, Refuse } from './context.ts';
import { errorHandler } from './errors.ts';
import { REQUEST_ID } from './request-log.ts';

/** Keys travel in headers, never in cookies, so any page may call the API. */
export const READABLE = {
  'access-control-allow-origin': '*',
  'access-control-expose-headers': `retry-after, ${REQUEST_ID}`,
};
export const CORS = {
  ...READABLE,
  // The wildcard does not cover Authorization.
  'access-control-allow-headers': '*, authorization',
  'access-control-allow-methods': '*',
};

interface Parts {
  Params: Record<string, string>;
  Querystring: Record<string, unknown>;
  Body: Buffer | undefined;
}

export type RouteRequest = FastifyRequest<Parts>;

interface Route extends Omit<DocumentedRoute, 'status'> {
  /** The status that the OpenAPI document gives for a success. The default is 200. */
  status?: number;
  bodyLimit?: number;
  /** For a protocol whose refusals have a form of their own. */
  refuse?: Refuse;
}

/** Serves a route, and enters it in the OpenAPI document. The handler checks the caller and the input. */
export function addRoute(
  app: FastifyInstance,
  context: GatewayContext<Core>,
  { status = 200, bodyLimit, refuse, ...route }: Route,
  handler: (request: RouteRequest, reply: FastifyReply) => unknown,
): void {
  context.routes.push({ ...route, status });
  app.route<Parts>({
    method: route.method,
    url: route.path,
    config: { access: route.access },
    bodyLimit,
    handler,
    errorHandler: errorHandler(context.services.runtime.log, refuse, bodyLimit),
  });
}
