import { TAGS, type Call } from '@agent-arena/api';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { header, type Door } from '../../http/door.ts';
import { hangUpSignal } from '../../http/hang-up.ts';
import { jsonBody } from '../../http/json-body.ts';
import { addRoute, type RouteRequest } from '../../http/route.ts';
import { FILE_ROUTES, ROUTES_BY_TAG, STREAM_ROUTES } from './routes.ts';
import { SseWriter } from './sse.ts';

export function mountRest(app: FastifyInstance, door: Door): void {
  const callOf = (request: RouteRequest, reply: FastifyReply): Call => ({
    services: door.services,
    caller: door.callerOf(request.raw),
    hangUp: () => hangUpSignal(reply.raw, door.closing),
  });

  for (const tag of TAGS) {
    for (const [method, path, operation, status = 200] of ROUTES_BY_TAG[tag] ?? []) {
      addRoute(app, door, { ...operation, tag, method, path, status }, async (request, reply) =>
        reply.code(status).send(await operation.run(callOf(request, reply), () => inputOf(request))),
      );
    }
  }

  for (const [path, operation, tag, contentType] of FILE_ROUTES) {
    addRoute(app, door, { ...operation, tag, method: 'GET', path, contentType }, async (request, reply) => {
      const file = await operation.run(callOf(request, reply), () => inputOf(request));
      return reply
        .type(`${contentType}; charset=utf-8`)
        .header('content-disposition', 'attachment')
        .send(file);
    });
  }

  const sse = new SseWriter(door);
  const contentType = 'text/event-stream';
  const headers = { 'last-event-id': 'The id of the last event received, to resume a stream after it' };
  for (const [path, operation, tag] of STREAM_ROUTES) {
    // Anybody may watch a match, but a player's key gives that player's view.
    const credentials = {
      schemes: ['agentKey', 'bearer'] as const,
      required: operation.access !== 'anybody',
    };
    addRoute(
      app,
      door,
      { ...operation, tag, method: 'GET', path, contentType, headers, credentials },
      async (request, reply) => {
        const lastEventId = header(request.raw, 'last-event-id');
        const input = (): object => ({ ...inputOf(request), ...(lastEventId && { lastEventId }) });
        await sse.serve(await operation.run(callOf(request, reply), input), reply);
      },
    );
  }
}

function inputOf({ query, body, params }: RouteRequest): object {
  return { ...query, ...jsonBody(body), ...params };
}
