import type { Database } from '@agent-arena/db';
import type { Background, Log } from './background.ts';
import type { Clock } from './clock.ts';
import type { Entropy } from './entropy.ts';

/** The outside world, handed to every service by the composition root. */
export interface Runtime extends Pick<Database, 'db' | 'shared'> {
  clock: Clock;
  entropy: Entropy;
  log: Log;
  background: Background;
}
