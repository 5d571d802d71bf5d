import type { Call } from '@agent-arena/api';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { header, type Door } from '../../http/door.ts';
import { hangUpSignal } from '../../http/hang-up.ts';
import { jsonBody } from '../../http/json-body.ts';
import { ROUTES, STREAM_ROUTES } from './routes.ts';
import { SseWriter } from './sse.ts';

export function mountRest(app: FastifyInstance, door: Door): void {
  const callOf = (request: FastifyRequest, reply: FastifyReply): Call => ({
    services: door.services,
    caller: door.callerOf(request.raw),
    hangUp: () => hangUpSignal(reply.raw, door.closing),
  });

  for (const [method, url, operation, status = 200] of ROUTES) {
    app.route({
      method,
      url,
      handler: async (request, reply) =>
        reply.code(status).send(await operation.run(callOf(request, reply), () => inputOf(request))),
    });
  }

  const sse = new SseWriter(door);
  for (const [url, operation] of STREAM_ROUTES) {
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
