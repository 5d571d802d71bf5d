import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE_MS = 90_000;

/** Every wait of the harness goes through here, so that a run always ends. */
export async function until(what: string, holds: () => unknown, everyMs = 10): Promise<void> {
  const limit = performance.now() + PATIENCE_MS;
  while (!(await holds())) {
    if (performance.now() > limit) throw new Error(`Waited ${PATIENCE_MS / 1000} s for ${what}`);
    await sleep(everyMs);
  }
}
