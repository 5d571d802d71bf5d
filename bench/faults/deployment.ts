import { seedDataFolder, startPostgres, type ThrowawayPostgres } from '@agent-arena/db/testing';
import postgres from 'postgres';
import { startRedis, type ThrowawayRedis } from '../../packages/testing/src/throwaway-redis.ts';
import type { Scope } from '../harness/scope.ts';
import { ArenaNode } from './arena-node.ts';

export const ADMIN_TOKEN = 'the-fault-harness-is-the-operator';

/** One node on either database, or two on Postgres and Redis. */
export type Layout = 'embedded' | 'postgres' | 'cluster';

export interface Deployment {
  nodes: [ArenaNode, ...ArenaNode[]];
  database?: ThrowawayPostgres & { sql: postgres.Sql };
  redis?: ThrowawayRedis;
}

const CLOCKS = ['READY_CHECK', 'COMMIT', 'REVEAL', 'MOVE_TIMEOUT', 'SPEAK', 'VOTE'];

export async function deploy(scope: Scope, layout: Layout, clockSec: number): Promise<Deployment> {
  const database = layout === 'embedded' ? undefined : await startDatabase(scope);
  const redis = layout === 'cluster' ? await startRedis() : undefined;
  if (redis) scope.defer(() => redis.remove());
  const env = {
    ...Object.fromEntries(CLOCKS.map((clock) => [`ARENA_${clock}_SEC`, String(clockSec)])),
    // The timeout must cover two moves.
    ARENA_MANA_ROUND_SEC: String(2 * clockSec),
    ARENA_ROUND_INTERVAL_SEC: '0.05',
    ARENA_QUEUE_WAIT_SEC: '1',
    ARENA_RATE_LIMITS: 'off',
    ARENA_EXHIBITIONS: 'off',
    ARENA_SSH_PORT: 'off',
    ARENA_ADMIN_TOKEN: ADMIN_TOKEN,
    ...(database && { DATABASE_URL: database.url }),
    ...(redis && { REDIS_URL: redis.url }),
  };
  const nodes: Deployment['nodes'] = [new ArenaNode(scope, env)];
  if (redis) nodes.push(new ArenaNode(scope, env));
  if (!database) await seedDataFolder(nodes[0].dataDir);
  await Promise.all(nodes.map((node) => node.start()));
  return { nodes, database, redis };
}

/** With Postgres's own defaults, so fsync is on. */
async function startDatabase(scope: Scope): Promise<Deployment['database']> {
  const server = await startPostgres([]);
  scope.defer(() => server.remove());
  const sql = postgres(server.url, { max: 1, onnotice: () => undefined, backoff: () => 0.1 });
  scope.defer(() => sql.end({ timeout: 0 }));
  return { ...server, sql };
}
