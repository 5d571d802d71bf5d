import type { Evidence } from '@agent-arena/db';
import type { Punctuality } from '../punctuality.ts';

export const TIMEOUTS_RUNNING = 3;

/** The latest run of three or more matches in which the agent timed out. Given newest first. */
export function timeouts(matches: { id: string; punctuality: Punctuality }[]): Evidence | null {
  const tested = matches.filter(({ punctuality }) => punctuality !== 'untested');
  let run: string[] = [];
  for (const { id, punctuality } of tested) {
    if (punctuality === 'timed out') run.push(id);
    else if (run.length >= TIMEOUTS_RUNNING) break;
    else run = [];
  }
  if (run.length < TIMEOUTS_RUNNING) return null;
  return { matchIds: run, count: run.length, outOf: tested.length, opponents: [], owner: null };
}
