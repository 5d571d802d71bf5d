import type { FastifyInstance } from 'fastify';
import { header, type GatewayContext } from '../http/context.ts';
import { hangUpSignal, jsonBody } from '../http/request.ts';
import { addRoute, type RouteRequest } from '../http/route.ts';
import type { Call } from '../operation.ts';
import type { Stream } from '../stream.ts';
import { EVENT_STREAM, NATIVE_ROUTES, type RestRoute } from './routes.ts';
import { SseWriter, type SseEvent } from './sse.ts';

const STREAM_HEADERS = { 'last-event-id': 'The id of the last event received, to resume a stream after it' };

/** Serves the native operations, and those of the protocols. Of two routes with one method and path, the later is served. */
export function mountRest(app: FastifyInstance, context: GatewayContext, more: RestRoute[]): void {
  const sse = new SseWriter(context);
  const routes = new Map(
    [...NATIVE_ROUTES, ...more].map((route) => [`${route.method} ${route.path}`, route]),
  );
  for (const { operation, ...route } of routes.values()) {
    const streams = route.contentType === EVENT_STREAM;
    // Anybody may watch a match, but a player's key gives that player's view.
    const credentials = {
      schemes: ['agentKey', 'bearer'] as const,
      required: operation.access !== 'anybody',
    };
    const contract = { ...operation, ...route, ...(streams && { headers: STREAM_HEADERS, credentials }) };

    addRoute(app, context, contract, async (request, reply) => {
      const call: Call = {
        services: context.services,
        caller: context.callerOf(request.raw),
        hangUp: () => hangUpSignal(reply.raw, context.closing),
      };
      const lastEventId = streams && header(request.raw, 'last-event-id');
      const answer = await operation.run(call, () => ({
        ...inputOf(request),
        ...(lastEventId && { lastEventId }),
      }));
      if (streams) return sse.serve(answer as Stream<SseEvent>, reply);
      if (route.contentType)
        reply.type(`${route.contentType}; charset=utf-8`).header('content-disposition', 'attachment');
      return reply.code(route.status).send(answer);
    });
  }
}

function inputOf({ query, body, params }: RouteRequest): object {
  return { ...query, ...jsonBody(body), ...params };
}
