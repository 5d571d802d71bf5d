import type { DocumentedRoute } from '@agent-arena/api';
import type { Core } from '@agent-arena/core';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Door, Refuse } from './door.ts';
import { errorHandler } from './errors.ts';

interface Parts {
  Params: Record<string, string>;
  Querystring: Record<string, unknown>;
  Body: Buffer | undefined;
}

export type RouteRequest = FastifyRequest<Parts>;

interface Route extends Omit<DocumentedRoute, 'status'> {
  /** What the document gives for a success: 200 unless stated. */
  status?: number;
  bodyLimit?: number;
  /** For a protocol whose refusals have a form of their own. */
  refuse?: Refuse;
}

/** Serves a route, and enters it in the OpenAPI document. The handler checks the caller and the input. */
export function addRoute(
  app: FastifyInstance,
  door: Door<Core>,
  { status = 200, bodyLimit, refuse, ...route }: Route,
  handler: (request: RouteRequest, reply: FastifyReply) => unknown,
): void {
  door.routes.push({ ...route, status });
  app.route<Parts>({
    method: route.method,
    url: route.path,
    config: { access: route.access },
    bodyLimit,
    handler,
    errorHandler: errorHandler(door.services.runtime.log, refuse, bodyLimit),
  });
}
