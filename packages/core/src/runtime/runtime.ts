import type { Database } from '@agent-arena/db';
import type { Entry, Position } from '@agent-arena/rules';
import { Cluster } from '../cluster/cluster.ts';
import type { Bus } from '../cluster/pubsub.ts';
import { Background } from './background.ts';
import type { Clock } from './clock.ts';
import type { Entropy } from './entropy.ts';
import type { Log } from './log.ts';
import { Signal } from './signal.ts';

/**
 * The outside world, handed to every service by the composition root. `shared` says that the database has more
 * than one connection, so that writes need locks; `cluster.several` that other nodes may be using it.
 */
export interface Runtime extends Pick<Database, 'db' | 'shared'> {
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
  const cluster = new Cluster({ clock, log, background, registry, bus });
  return { db, shared, clock, entropy, log, background, cluster, probes: new Probes() };
}

/** Measurements, for whoever keeps metrics. Durations are real milliseconds, whatever the clock says. */
export class Probes {
  /** From a move's arrival at its match to its commit. */
  readonly moved = new Signal<number>();
  readonly committed = new Signal<{ rows: number; ms: number }>();
  /** `missed`: somebody owed a move, so it was not a mere pause that ended. */
  readonly expired = new Signal<{ game: string; lateMs: number; missed: boolean }>();
  /** From the arrival of what ended a phase, or from its deadline, until the next is stored and announced. */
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
