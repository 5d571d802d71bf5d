import { setImmediate, setTimeout } from 'node:timers/promises';
import { isOutage } from '@agent-arena/db';

interface Job<Request, Answer> {
  request: Request;
  resolve(answer: Answer): void;
  reject(error: unknown): void;
}

const MAX_BATCH = 1000;
/**
 * The batcher rests after each batch, and longer after a larger one. Under a light load batches hold one job and
 * there is no rest. Under a heavy load the rests grow to their limit, so that a busy arena does not spend its time on
 * small statements.
 */
const REST = { aJobMs: 1, mostMs: 12 };
/** The longest that a job waits for a turn of the event loop in which nothing else happens. */
const BUSY_MS = 25;
const EMPTY_TURN_MS = 0.15;

/**
 * Groups the requests of one moment into one database call. Writing one row alone costs about as much as writing
 * thirty in one batch.
 */
export class Batcher<Request, Answer> {
  readonly #jobs: Job<Request, Answer>[] = [];
  #draining: Promise<void> | undefined;
  #restUntil = 0;

  /** @param serve Does all of a batch or none of it, and answers in the order asked. Batches never overlap. */
  constructor(private readonly serve: (requests: Request[]) => Promise<Answer[]>) {}

  submit(request: Request): Promise<Answer> {
    return new Promise((resolve, reject) => {
      this.#jobs.push({ request, resolve, reject });
      this.#draining ??= this.#drain();
    });
  }

  async idle(): Promise<void> {
    await this.#draining;
  }

  async #drain(): Promise<void> {
    do {
      await this.#gather();
      const jobs = this.#jobs.splice(0, MAX_BATCH);
      await this.#attempt(jobs);
      this.#restUntil = performance.now() + Math.min((jobs.length - 1) * REST.aJobMs, REST.mostMs);
    } while (this.#jobs.length > 0);
    this.#draining = undefined;
  }

  /**
   * Lets the event loop finish its other work first. That work has to be done anyway, and it may add jobs to this
   * batch.
   */
  async #gather(): Promise<void> {
    if (this.#jobs.length >= MAX_BATCH) return setImmediate();
    const began = performance.now();
    if (this.#restUntil - began >= 1) await setTimeout(this.#restUntil - began);
    let turnBegan: number;
    do {
      turnBegan = performance.now();
      await setImmediate();
    } while (performance.now() - turnBegan > EMPTY_TURN_MS && performance.now() - began < BUSY_MS);
  }

  async #attempt(jobs: Job<Request, Answer>[]): Promise<void> {
    try {
      const answers = await this.serve(jobs.map(({ request }) => request));
      answers.forEach((answer, index) => jobs[index]?.resolve(answer));
    } catch (error) {
      if (jobs.length === 1 || isOutage(error)) return jobs.forEach((job) => job.reject(error));
      // One bad job must fail only its own request, so the batch is halved until that job stands alone.
      const half = Math.ceil(jobs.length / 2);
      await this.#attempt(jobs.slice(0, half));
      await this.#attempt(jobs.slice(half));
    }
  }
}
