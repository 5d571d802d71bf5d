import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { bearerOf, type Door } from '../http/door.ts';
import { addRoute } from '../http/route.ts';
import { createRegistry } from './registry.ts';

const CONTRACT = {
  tag: 'Operator',
  method: 'GET',
  path: '/metrics',
  access: 'operator',
  summary: "This node's metrics, for Prometheus. The admin token may also be sent as a bearer token",
  input: z.object({}),
  contentType: 'text/plain',
} as const;

export function mountMetrics(app: FastifyInstance, door: Door): void {
  const { services, closing, callerOf } = door;
  const registry = createRegistry(services, closing);
  addRoute(app, door, CONTRACT, async ({ raw }, reply) => {
    const caller = callerOf(raw);
    services.gate.operator({ ...caller, adminToken: caller.adminToken ?? bearerOf(raw) });
    return reply.type(registry.contentType).send(await registry.metrics());
  });
}
