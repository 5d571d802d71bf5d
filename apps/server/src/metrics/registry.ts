import { addRoute, type GatewayContext } from '@agent-arena/api/http';
import type { Core, Signal } from '@agent-arena/core';
import type { FastifyInstance } from 'fastify';
import { Counter, exponentialBuckets, Gauge, Histogram, Registry } from 'prom-client';
import { z } from 'zod';
import { EventLoopLag } from './event-loop-lag.ts';

/** From a quarter of a millisecond to 8 s. */
const SECONDS = exponentialBuckets(0.00025, 2, 16);

/** This node's metrics. Some are counted as things happen, and others are read at each scrape. */
export function createRegistry(
  { runtime, catalog, runner, matchmaker, health }: Core,
  closing: Signal,
): Registry {
  const registry = new Registry();
  const about = (name: string, help: string, ...labelNames: string[]) => ({
    name: `arena_${name}`,
    help,
    labelNames,
    registers: [registry],
  });
  const gauge = (config: ReturnType<typeof about>, read: (gauge: Gauge) => void | Promise<void>): Gauge =>
    new Gauge({
      ...config,
      collect() {
        return read(this);
      },
    });
  const games = [...catalog.values()];
  const { probes } = runtime;

  const moves = new Histogram({
    ...about('move_latency_seconds', "From a move's arrival to its commit"),
    buckets: SECONDS,
  });
  probes.moved.listen((ms) => moves.observe(ms / 1000));

  const transitions = new Histogram({
    ...about(
      'phase_transition_latency_seconds',
      'From what ended a phase until the next one was stored and announced',
      'game',
      'trigger',
    ),
    buckets: SECONDS,
  });
  probes.transitioned.listen(({ game, trigger, ms }) => transitions.observe({ game, trigger }, ms / 1000));

  const batchSize = new Histogram({
    ...about('commit_batch_size', 'Rows in a commit'),
    buckets: exponentialBuckets(1, 2, 11),
  });
  const batchTime = new Histogram({
    ...about('commit_duration_seconds', 'Time that a commit took'),
    buckets: SECONDS,
  });
  probes.committed.listen(({ rows, ms }) => {
    batchSize.observe(rows);
    batchTime.observe(ms / 1000);
  });

  const drift = new Histogram({
    ...about('deadline_drift_seconds', 'How late deadlines were applied'),
    buckets: SECONDS,
  });
  const timeouts = new Counter(about('timeouts_total', 'Deadlines that a player missed', 'game'));
  for (const { id } of games) timeouts.inc({ game: id }, 0);
  probes.expired.listen(({ game, lateMs, missed }) => {
    drift.observe(lateMs / 1000);
    if (missed) timeouts.inc({ game });
  });

  const dropped = new Counter(
    about('dropped_readers_total', 'Readers that fell too far behind', 'transport'),
  );
  for (const transport of ['sse', 'websocket', 'ssh', 'trpc']) dropped.inc({ transport }, 0);
  probes.dropped.listen((transport) => dropped.inc({ transport }));

  gauge(about('live_matches', 'Running matches', 'game'), (live) => {
    for (const { id } of games) live.set({ game: id }, 0);
    for (const { game } of runner.running()) live.inc({ game: game.id });
  });

  gauge(about('leading', '1 on the node that leads'), (leading) =>
    leading.set(Number(runtime.cluster.leading)),
  );

  // A scrape must still answer while the database is unavailable.
  const isUp = (): Promise<boolean> =>
    health().then(
      () => true,
      () => false,
    );
  gauge(about('database_up', '1 if the database could store a move'), async (up) =>
    up.set(Number(await isUp())),
  );
  gauge(about('queue_depth', 'Agents that wait for a match', 'game'), async (depth) => {
    depth.reset();
    for (const game of (await isUp()) ? games : [])
      depth.set({ game: game.id }, (await matchmaker.waiting(game)).length);
  });

  const lag = new EventLoopLag(
    about('event_loop_lag_seconds', 'How long the event loop was held up since the last scrape'),
  );
  closing.listen(() => lag.stop());

  gauge(about('resident_memory_bytes', 'Resident memory'), (memory) => memory.set(process.memoryUsage.rss()));
  gauge(about('heap_used_bytes', 'JavaScript heap in use'), (heap) =>
    heap.set(process.memoryUsage().heapUsed),
  );
  new Counter({
    ...about('cpu_seconds_total', 'CPU time of the process'),
    collect() {
      const { user, system } = process.cpuUsage();
      this.reset();
      this.inc((user + system) / 1e6);
    },
  });
  return registry;
}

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
