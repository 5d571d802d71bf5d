import type { AnyTRPCRouter } from '@trpc/server';
import type { FastifyInstance } from 'fastify';
import type { GatewayContext } from '../http/context.ts';
import { mountHttp } from './http.ts';
import { servedBy } from './procedures.ts';
import { mountWebSocket } from './websocket.ts';

/** The native API at /trpc, over HTTP and over WebSocket. */
export function mountTrpc(app: FastifyInstance, context: GatewayContext, router: AnyTRPCRouter): void {
  mountHttp(app, context, router);
  mountWebSocket(context, servedBy(router));
}
