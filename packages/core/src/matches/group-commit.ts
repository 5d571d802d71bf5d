import { setImmediate } from 'node:timers/promises';
import { batchRows, isOutage, type Append, type Appended, type Creation } from '@agent-arena/db';
import type { Runtime } from '../runtime/runtime.ts';
import { Signal } from '../runtime/signal.ts';

interface Job {
  creation?: Creation;
  append?: Append;
  resolve(appended: Appended): void;
  reject(error: unknown): void;
}

const MAX_BATCH = 1000;

/** Gathers what all matches write in the same moment into one commit: a row alone costs thirty in a batch. */
export class GroupCommit {
  /** A commit has put rows into the webhook outbox. */
  readonly queued = new Signal();
  readonly #jobs: Job[] = [];
  #draining: Promise<void> | undefined;

  constructor(private readonly runtime: Runtime) {}

  /** Resolves once the write is committed. */
  submit(write: { creation: Creation } | { append: Append }): Promise<Appended> {
    return new Promise((resolve, reject) => {
      this.#jobs.push({ ...write, resolve, reject });
      this.#draining ??= this.#drain();
    });
  }

  async idle(): Promise<void> {
    await this.#draining;
  }

  async #drain(): Promise<void> {
    do {
      // Lets the event loop read every socket that is ready, so that their moves join this batch.
      await setImmediate();
      await this.#commit(this.#jobs.splice(0, MAX_BATCH));
    } while (this.#jobs.length > 0);
    this.#draining = undefined;
  }

  async #commit(jobs: Job[]): Promise<void> {
    try {
      const creations = jobs.flatMap((job) => job.creation ?? []);
      const appends = jobs.flatMap((job) => job.append ?? []);
      const began = performance.now();
      const { appended, queued } = await batchRows.commit(this.runtime.db, creations, appends);
      this.runtime.probes.committed.emit({ rows: jobs.length, ms: performance.now() - began });
      for (const job of jobs) job.resolve(appended);
      if (queued) this.queued.emit();
    } catch (error) {
      if (jobs.length === 1 || isOutage(error)) {
        for (const job of jobs) job.reject(error);
        return;
      }
      // One bad row must fail only its own request: halve until it stands alone.
      const half = Math.ceil(jobs.length / 2);
      await this.#commit(jobs.slice(0, half));
      await this.#commit(jobs.slice(half));
    }
  }
}
