import { z } from 'zod';
import type { Agent } from './arena.ts';
import { ask } from './child.ts';
import type { Contender, Run } from './run.ts';

export const BOTS = 200;
const SWARM = new URL('../bots/ttt-swarm.ts', import.meta.url);

const played = z.object({
  cpuUs: z.array(z.number()),
  movesASecond: z.number(),
  p50: z.number(),
  p99: z.number(),
});
export type Played = z.infer<typeof played>;

interface Load {
  contender: Contender;
  urls: string[];
  /** Groups of processes. `cpuUs` has each one's CPU a move. */
  parts: number[][];
  /** Moves a second; without it, as many as the bots can make. */
  rate?: number;
}

/** Has these agents play tic-tac-toe through the warm-up and the window. */
export function swarm(
  { scope, options: { warmUp, seconds } }: Run,
  agents: Agent[],
  load: Load,
): Promise<Played> {
  const job = { ...load, keys: agents.map(({ apiKey }) => apiKey), warmUp, seconds };
  return ask(scope, SWARM, job, played, warmUp + seconds + 60);
}
