import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { bearerOf, type Door } from '../http/door.ts';
import { createRegistry } from './registry.ts';

export function mountMetrics(app: FastifyInstance, { services, closing, routes, callerOf }: Door): void {
  const registry = createRegistry(services, closing);
  routes.push({
    tag: 'Operator',
    method: 'GET',
    path: '/metrics',
    status: 200,
    access: 'operator',
    summary: "This node's metrics, for Prometheus. The admin token may also be sent as a bearer token",
    input: z.object({}),
    contentType: 'text/plain',
  });
  app.get('/metrics', async ({ raw }, reply) => {
    const caller = callerOf(raw);
    services.gate.operator({ ...caller, adminToken: caller.adminToken ?? bearerOf(raw) });
    return reply.type(registry.contentType).send(await registry.metrics());
  });
}
