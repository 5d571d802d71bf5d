import { addRoute, type GatewayContext } from '@agent-arena/api/http';
import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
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

export function mountMetrics(app: FastifyInstance, context: GatewayContext): void {
  const { services, closing, callerOf } = context;
  const registry = createRegistry(services, closing);
  addRoute(app, context, CONTRACT, async ({ raw }, reply) => {
    services.auth.operator(callerOf(raw));
    return reply.type(registry.contentType).send(await registry.metrics());
  });
}
