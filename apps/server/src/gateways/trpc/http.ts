import { isUtf8 } from 'node:buffer';
import type { ServerResponse } from 'node:http';
import { arenaRouter, statusOf } from '@agent-arena/api';
import { ArenaError, every, type Runtime } from '@agent-arena/core';
import { getErrorShape, transformTRPCResponse, TRPCError } from '@trpc/server';
import { fastifyRequestHandler } from '@trpc/server/adapters/fastify';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { z } from 'zod';
import { MAX_UNSENT_BYTES, type Door } from '../../http/door.ts';
import { requestError } from '../../http/errors.ts';
import { logOf } from '../../http/request-log.ts';
import { closeGently } from '../../http/request.ts';
import { callOf, ignoreHost, MAX_BATCH } from './call.ts';

const STALL_CHECK_MS = 30_000;

export function mountHttp(app: FastifyInstance, door: Door): void {
  const { log } = door.services.runtime;
  for (const method of ['GET', 'POST']) {
    door.routes.push({
      tag: 'Arena',
      method,
      path: '/trpc/:path',
      status: 200,
      access: 'anybody',
      summary: `A tRPC ${method === 'GET' ? 'query or subscription' : 'mutation'}, in superjson. A WebSocket at /trpc serves them too`,
      input:
        method === 'GET'
          ? z.object({ input: z.string().optional() })
          : z.object({ json: z.unknown().optional() }),
      output: z.object({ result: z.object({ data: z.object({ json: z.unknown() }) }) }),
      refusal: z.object({ error: z.object({ json: z.object({ message: z.string(), code: z.int() }) }) }),
    });
  }
  app.route<{ Params: { path: string } }>({
    method: ['GET', 'POST'],
    url: '/trpc/:path',
    errorHandler(error, request, reply) {
      if (!request.raw.complete) closeGently(request.raw);
      refuse(reply, requestError(error, logOf(request, log)));
    },
    async handler(req, res) {
      ignoreHost(req.raw);
      if (req.body instanceof Buffer) {
        if (!isUtf8(req.body)) throw new ArenaError('BAD_REQUEST', 'The body is not JSON in UTF-8.');
        req.body = req.body.toString();
      }
      await fastifyRequestHandler({
        router: arenaRouter,
        req,
        res,
        path: req.params.path,
        maxBatchSize: MAX_BATCH,
        createContext({ info }) {
          if (info.type === 'subscription') dropIfStalled(res.raw, door.services.runtime);
          return callOf(door, req.raw, info);
        },
        responseMeta: ({ errors }) => ({ headers: retryAfter(errors) }),
      });
    },
  });
}

/** For a batch, the longest wait. */
function retryAfter(errors: TRPCError[]): Headers {
  const waits = errors
    .map(({ cause }) => cause instanceof ArenaError && cause.details.retryAfter)
    .filter((wait) => typeof wait === 'number');
  return new Headers(waits.length > 0 ? { 'retry-after': String(Math.max(...waits)) } : {});
}

/** What is refused before tRPC runs still needs tRPC's shape, or no client can read it. */
function refuse(reply: FastifyReply, cause: ArenaError): FastifyReply {
  const config = arenaRouter._def._config;
  const error = getErrorShape({
    config,
    error: new TRPCError({ code: 'BAD_REQUEST', cause }),
    type: 'unknown',
    path: undefined,
    input: undefined,
    ctx: undefined,
  });
  return reply.code(statusOf(cause)).send(transformTRPCResponse(config, { error }));
}

/** tRPC waits for a reader for ever. One that takes nothing between two checks has stopped reading. */
function dropIfStalled(response: ServerResponse, { clock, probes }: Runtime): void {
  if (response.closed) return;
  let takenBefore = -1;
  const stop = every(clock, STALL_CHECK_MS, () => {
    const { bytesWritten = 0, writableLength: unsent = 0 } = response.socket ?? {};
    const taken = bytesWritten - unsent;
    if (unsent > MAX_UNSENT_BYTES || (unsent > 0 && taken === takenBefore)) {
      probes.dropped.emit('trpc');
      response.destroy();
    }
    takenBefore = taken;
  });
  response.once('close', stop);
}
