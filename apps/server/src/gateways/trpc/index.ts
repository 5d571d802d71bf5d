import type { IncomingMessage } from 'node:http';
import { arenaRouter, type Call } from '@agent-arena/api';
import { fastifyRequestHandler } from '@trpc/server/adapters/fastify';
import { getWSConnectionHandler } from '@trpc/server/adapters/ws';
import type { TRPCRequestInfo } from '@trpc/server/http';
import type { FastifyInstance } from 'fastify';
import { WebSocketServer } from 'ws';
import { MAX_BODY_BYTES, type Door } from '../../http/door.ts';
import { GuardedSocket } from '../../http/guarded-socket.ts';

const MAX_BATCH = 32;

/** The native API at /trpc, over HTTP and over WebSocket. */
export function mountTrpc(app: FastifyInstance, door: Door): void {
  // Browsers cannot set headers on a WebSocket or an EventSource, so secrets may come as connection parameters.
  const callOf = (request: IncomingMessage, { connectionParams }: TRPCRequestInfo): Call => {
    const caller = door.callerOf(request);
    const text = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
    caller.key ??= text(connectionParams?.key);
    caller.adminToken ??= text(connectionParams?.adminToken);
    return { services: door.services, caller };
  };

  app.all<{ Params: { path: string } }>('/trpc/:path', async (req, res) => {
    if (req.body instanceof Buffer) req.body = req.body.toString();
    await fastifyRequestHandler({
      router: arenaRouter,
      req,
      res,
      path: req.params.path,
      maxBatchSize: MAX_BATCH,
      createContext: ({ info }) => callOf(req.raw, info),
    });
  });

  const wss = new WebSocketServer({ noServer: true, maxPayload: MAX_BODY_BYTES, WebSocket: GuardedSocket });
  const serve = getWSConnectionHandler({
    wss,
    router: arenaRouter,
    createContext: ({ req, info }) => callOf(req, info),
    keepAlive: { enabled: true, pingMs: 15_000, pongWaitMs: 45_000 },
  });
  door.upgrades.set('/trpc', (request, socket, head) => wss.handleUpgrade(request, socket, head, serve));
  door.closing.listen(() =>
    wss.clients.forEach((client) => client.close(1001, 'The arena is shutting down')),
  );
}
