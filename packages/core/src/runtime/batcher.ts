import { setImmediate, setTimeout } from 'node:timers/promises';
import { isOutage } from '@agent-arena/db';

interface Job<Ask, Answer> {
  ask: Ask;
  resolve(answer: Answer): void;
  reject(error: unknown): void;
}

const MAX_BATCH = 1000;
/**
 * After a batch comes a rest, a little longer for each job but the first. While jobs come more slowly than
 * that, rests die away; past it they grow to their limit, or a busy arena would live on small statements.
 */
const REST = { aJobMs: 1, mostMs: 12 };
/** The longest that a job waits for a turn of the event loop in which nothing else happens. */
const BUSY_MS = 25;
const EMPTY_TURN_MS = 0.15;

/** Takes what is asked of the database in the same moment there in one go: a row alone costs thirty in a batch. */
export class Batcher<Ask, Answer> {
  readonly #jobs: Job<Ask, Answer>[] = [];
  #draining: Promise<void> | undefined;
  #restUntil = 0;

  /** @param serve Does all of a batch or none of it, and answers in the order asked. Batches never overlap. */
  constructor(private readonly serve: (asks: Ask[]) => Promise<Answer[]>) {}

  submit(ask: Ask): Promise<Answer> {
    return new Promise((resolve, reject) => {
      this.#jobs.push({ ask, resolve, reject });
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

  /** Lets the event loop first do whatever else it has: that would have to be done anyway, and it brings more jobs. */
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

  async #attempt(jobs: Job<Ask, Answer>[]): Promise<void> {
    try {
      const answers = await this.serve(jobs.map(({ ask }) => ask));
      answers.forEach((answer, index) => jobs[index]?.resolve(answer));
    } catch (error) {
      if (jobs.length === 1 || isOutage(error)) return jobs.forEach((job) => job.reject(error));
      // One bad job must fail only its own request: halve until it stands alone.
      const half = Math.ceil(jobs.length / 2);
      await this.#attempt(jobs.slice(0, half));
      await this.#attempt(jobs.slice(half));
    }
  }
}
