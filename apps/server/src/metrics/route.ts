import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import type { Door } from '../http/door.ts';
import { addRoute } from '../http/route.ts';
import { createRegistry } from './registry.ts';

const CONTRACT = {
  tag: 'Operator',
  method: 'GET',
  path: '/metrics',
  access: 'operator',
  summary: "This node's metrics, for Prometheus",
  input: z.object({}),
  contentType: 'text/plain',
} as const;

export function mountMetrics(app: FastifyInstance, door: Door): void {
  const { services, closing, callerOf } = door;
  const registry = createRegistry(services, closing);
  addRoute(app, door, CONTRACT, async ({ raw }, reply) => {
    services.gate.operator(callerOf(raw));
    return reply.type(registry.contentType).send(await registry.metrics());
  });
}
