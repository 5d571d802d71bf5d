import { isUtf8 } from 'node:buffer';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { ArenaError, every, statusOf, type Runtime } from '@agent-arena/core';
import type { AnyTRPCRouter, TRPCError } from '@trpc/server';
import { fastifyRequestHandler } from '@trpc/server/adapters/fastify';
import type { TRPCRequestInfo } from '@trpc/server/http';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { header, MAX_UNSENT_BYTES, type GatewayContext } from '../http/context.ts';
import { requestIdOf } from '../http/request-log.ts';
import { addRoute } from '../http/route.ts';
import type { Call } from '../operation.ts';
import { trpcErrorShape } from './procedures.ts';

/** Caps the calls in one request. */
const MAX_BATCH = 256;
const STALL_CHECK_MS = 30_000;

const CONTRACT = {
  tag: 'Arena',
  path: '/trpc/:path',
  access: 'anybody',
  output: z.object({ result: z.object({ data: z.object({ json: z.unknown() }) }) }),
  refusal: z.object({ error: z.object({ json: z.object({ message: z.string(), code: z.int() }) }) }),
  refuse,
} as const;

const CALLS = [
  ['GET', 'query or subscription', z.object({ input: z.string().optional() })],
  ['POST', 'mutation', z.object({ json: z.unknown().optional() })],
] as const;

export function mountHttp(app: FastifyInstance, context: GatewayContext, router: AnyTRPCRouter): void {
  for (const [method, kind, input] of CALLS) {
    const summary = `A tRPC ${kind}, in superjson. A WebSocket at /trpc serves them too`;
    addRoute(app, context, { ...CONTRACT, method, summary, input }, async (req, res) => {
      ignoreHost(req.raw);
      if (req.body && !isUtf8(req.body))
        throw new ArenaError('BAD_REQUEST', 'The body is not JSON in UTF-8.');
      await fastifyRequestHandler({
        router,
        req: Object.assign<FastifyRequest, object>(req, { body: req.body?.toString() }),
        res,
        path: req.params.path ?? '',
        maxBatchSize: MAX_BATCH,
        createContext({ info }) {
          if (info.type === 'subscription') dropIfStalled(res.raw, context.services.runtime);
          return callOf(context, req.raw, info);
        },
        responseMeta: ({ errors }) => ({ headers: retryAfter(errors) }),
      });
    });
  }
}

/** The Retry-After header of a batch is the longest wait among its errors. */
function retryAfter(errors: TRPCError[]): Headers {
  const waits = errors
    .map(({ cause }) => cause instanceof ArenaError && cause.details.retryAfter)
    .filter((wait) => typeof wait === 'number');
  return new Headers(waits.length > 0 ? { 'retry-after': String(Math.max(...waits)) } : {});
}

/** A refusal that comes before tRPC runs must still have tRPC's shape, or no client could read it. */
function refuse(reply: FastifyReply, error: ArenaError): FastifyReply {
  return reply.code(statusOf(error)).send({ error: { json: trpcErrorShape(error) } });
}

/** tRPC would wait for a stalled reader for ever. This drops one that takes nothing between two checks. */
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
