import type { Call } from '@agent-arena/api';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { header, type Door } from '../../http/door.ts';
import { hangUpSignal } from '../../http/hang-up.ts';
import { jsonBody } from '../../http/json-body.ts';
import { FILE_ROUTES, ROUTES_BY_TAG, STREAM_ROUTES } from './routes.ts';
import { SseWriter } from './sse.ts';

export function mountRest(app: FastifyInstance, door: Door): void {
  const callOf = (request: FastifyRequest, reply: FastifyReply): Call => ({
    services: door.services,
    caller: door.callerOf(request.raw),
    hangUp: () => hangUpSignal(reply.raw, door.closing),
  });

  const tagged = Object.entries(ROUTES_BY_TAG).flatMap(([tag, routes]) =>
    routes.map((route) => [tag, ...route] as const),
  );
  for (const [tag, method, url, operation, status = 200] of tagged) {
    door.routes.push({ ...operation, tag, method, path: url, status });
    app.route({
      method,
      url,
      handler: async (request, reply) =>
        reply.code(status).send(await operation.run(callOf(request, reply), () => inputOf(request))),
    });
  }

  for (const [url, operation, tag, contentType] of FILE_ROUTES) {
    door.routes.push({ ...operation, tag, method: 'GET', path: url, status: 200, contentType });
    app.get(url, async (request, reply) => {
      const file = await operation.run(callOf(request, reply), () => inputOf(request));
      return reply
        .type(`${contentType}; charset=utf-8`)
        .header('content-disposition', 'attachment')
        .send(file);
    });
  }

  const sse = new SseWriter(door);
  for (const [url, operation, tag] of STREAM_ROUTES) {
    door.routes.push({
      ...operation,
      tag,
      method: 'GET',
      path: url,
      status: 200,
      contentType: 'text/event-stream',
    });
    app.get(url, async (request, reply) => {
      const lastEventId = header(request.raw, 'last-event-id');
      const input = (): object => ({ ...inputOf(request), ...(lastEventId && { lastEventId }) });
      await sse.serve(await operation.run(callOf(request, reply), input), reply);
    });
  }
}

function inputOf({ query, body, params }: FastifyRequest): object {
  return { ...(query as object), ...jsonBody(body), ...(params as object) };
}
