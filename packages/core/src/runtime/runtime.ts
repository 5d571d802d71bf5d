import type { Database } from '@agent-arena/db';
import type { Bus } from '../cluster/bus.ts';
import { Cluster } from '../cluster/cluster.ts';
import { Background } from './background.ts';
import type { Clock } from './clock.ts';
import type { Entropy } from './entropy.ts';
import type { Log } from './log.ts';
import { Probes } from './probes.ts';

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
  { db, shared, roster }: Pick<Database, 'db' | 'shared' | 'roster'>,
  { clock, entropy, log, bus }: Pick<Runtime, 'clock' | 'entropy' | 'log'> & { bus?: Bus },
): Runtime {
  const background = new Background(log);
  const cluster = new Cluster({ clock, log, background, roster, bus });
  return { db, shared, clock, entropy, log, background, cluster, probes: new Probes() };
}
