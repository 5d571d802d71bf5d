import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Clock, Thinker } from '@agent-arena/core';
import { versionOf } from '@agent-arena/rules';

// Beside this file in the source, and beside the bundle once built.
const SCRIPT = new URL(`./house-worker${extname(import.meta.url)}`, import.meta.url);
const THREADS = Math.min(4, Math.max(2, availableParallelism() - 1));
/** A question that has waited this share of its time is answered at the weakest level, which is quick. */
const PATIENCE = 0.25;

/** Thinks on worker threads, started when first needed, so that a search never holds up the event loop. */
export function thinkOnWorkers(clock: Clock, plugins: string[]): Thinker {
  const idle: (Worker | null)[] = Array.from({ length: THREADS }, () => null);
  const waiting: ((worker: Worker | null) => void)[] = [];

  async function take(): Promise<Worker> {
    const free =
      idle.length > 0 ? idle.pop() : await new Promise<Worker | null>((resolve) => waiting.push(resolve));
    return free ?? new Worker(SCRIPT, { workerData: plugins });
  }

  function release(worker: Worker | null): void {
    const next = waiting.shift();
    if (next) next(worker);
    else idle.push(worker);
  }

  return async (game, question, deadline) => {
    const askedAt = clock.now();
    const worker = await take();
    const hurried = clock.now() - askedAt > (deadline - askedAt) * PATIENCE;
    try {
      worker.postMessage({
        id: game.id,
        version: versionOf(game),
        question: hurried ? { ...question, level: game.house.levels[0] } : question,
      });
      const [move] = (await once(worker, 'message')) as [unknown];
      release(worker);
      return move;
    } catch (error) {
      // An error ends its thread.
      release(null);
      throw error;
    }
  };
}
