import { driverError, isOutage } from '@agent-arena/db';
import type { Log } from './log.ts';

/** Work that no request waits for. Its failures are logged, and a shutdown lets it finish. */
export class Background {
  readonly #running = new Set<Promise<void>>();
  #stopped = false;

  constructor(private readonly log: Log) {}

  /** Never rejects. */
  run(what: string, task: () => Promise<unknown>, fields: object = {}): Promise<void> {
    if (this.#stopped) return Promise.resolve();
    const done = (): void => void this.#running.delete(work);
    const work = task().then(done, (error: unknown) => {
      done();
      this.log[isOutage(error) ? 'warn' : 'error'](
        { ...fields, err: driverError(error) },
        `Could not ${what}`,
      );
    });
    this.#running.add(work);
    return work;
  }

  async idle(): Promise<void> {
    while (this.#running.size > 0) await Promise.all(this.#running);
  }

  stop(): Promise<void> {
    this.#stopped = true;
    return this.idle();
  }
}
