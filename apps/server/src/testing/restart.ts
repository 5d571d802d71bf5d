import { setImmediate } from 'node:timers/promises';
import type { TestArena } from './test-arena.ts';

/** Restarts, and gives `fetch` the turns of the event loop that it needs to see its old connections closed. */
export async function restart(arena: TestArena, downSeconds = 0): Promise<void> {
  await arena.restart(downSeconds);
  await setImmediate();
  await setImmediate();
}
