import type { Database } from '@agent-arena/db';
import { Background } from './background.ts';
import type { Clock } from './clock.ts';
import type { Entropy } from './entropy.ts';
import type { Log } from './log.ts';
import { Probes } from './probes.ts';

/** The outside world, handed to every service by the composition root. */
export interface Runtime extends Pick<Database, 'db' | 'shared'> {
  clock: Clock;
  entropy: Entropy;
  log: Log;
  background: Background;
  probes: Probes;
}

export function createRuntime(
  { db, shared }: Pick<Database, 'db' | 'shared'>,
  { clock, entropy, log }: Pick<Runtime, 'clock' | 'entropy' | 'log'>,
): Runtime {
  return { db, shared, clock, entropy, log, background: new Background(log), probes: new Probes() };
}
