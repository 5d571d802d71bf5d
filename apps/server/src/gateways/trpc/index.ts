import type { FastifyInstance } from 'fastify';
import type { Door } from '../../http/door.ts';
import { mountHttp } from './http.ts';
import { mountWebSocket } from './websocket.ts';

/** The native API at /trpc, over HTTP and over WebSocket. */
export function mountTrpc(app: FastifyInstance, door: Door): void {
  mountHttp(app, door);
  mountWebSocket(door);
}
