import type { Database, Db } from '@agent-arena/db';
import type { Entry, Position } from '@agent-arena/rules';
import { Cluster } from '../cluster/cluster.ts';
import type { Bus } from '../cluster/pubsub.ts';
import { Background } from './background.ts';
import type { Clock } from './clock.ts';
import type { Entropy } from './entropy.ts';
import type { Log } from './log.ts';
import { Signal } from './signal.ts';

/** The outside world, which the composition root hands to every service. */
export interface Runtime {
  db: Db;
  clock: Clock;
  entropy: Entropy;
  log: Log;
  background: Background;
  probes: Probes;
  cluster: Cluster;
}

export function createRuntime(
  { db, shared, registry }: Pick<Database, 'db' | 'shared' | 'registry'>,
  { clock, entropy, log, bus }: Pick<Runtime, 'clock' | 'entropy' | 'log'> & { bus?: Bus },
): Runtime {
  const background = new Background(log);
  const cluster = new Cluster({ clock, log, background, shared, registry, bus });
  return { db, clock, entropy, log, background, cluster, probes: new Probes() };
}

/** The measurements that metrics are made from. Durations are real milliseconds, even under a test's clock. */
export class Probes {
  /** The time from a move's arrival at its match to its commit. */
  readonly moved = new Signal<number>();
  readonly committed = new Signal<{ rows: number; ms: number }>();
  /** A deadline passed. `missed` is true if a player owed a move, and false if only a pause ended. */
  readonly expired = new Signal<{ game: string; lateMs: number; missed: boolean }>();
  /** The time from the move or deadline that ended a phase until the next phase is stored and announced. */
  readonly transitioned = new Signal<{ game: string; trigger: Entry['type']; ms: number }>();
  /** A reader fell too far behind. */
  readonly dropped = new Signal<'sse' | 'websocket' | 'ssh' | 'trpc'>();
}

/** A phase, in any game, ends when the clock restarts, a waiting seat gets a turn, or the match ends. */
export function endsPhase(before: Position, after: Position): boolean {
  return (
    after.clockKey !== before.clockKey ||
    after.turns.some((turn, seat) => turn !== null && before.turns[seat] === null)
  );
}
