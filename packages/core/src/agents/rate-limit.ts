import { LRUCache } from 'lru-cache';
import { ArenaError } from '../errors.ts';
import { secondsUntil } from '../runtime/clock.ts';
import type { Runtime } from '../runtime/runtime.ts';

const TRACKED_CALLERS = 100_000;

/** So many requests in any one second, or in a longer window, for each caller. A refused request does not count. */
export class RateLimit {
  readonly #recent = new LRUCache<string, number[]>({ maxSize: TRACKED_CALLERS, sizeCalculation: () => 1 });

  constructor(
    private readonly runtime: Pick<Runtime, 'clock' | 'cluster'>,
    private readonly limit: number,
    private readonly caller: string,
    private readonly windowMs = 1000,
  ) {}

  /** Counts on all nodes together; while Redis is away, on this one. */
  async charge(id: string): Promise<void> {
    const { bus } = this.runtime.cluster;
    const waitMs = bus?.up
      ? await bus.count(`${this.limit}:${id}`, this.limit, this.windowMs).catch(() => null)
      : null;
    if (waitMs === null) this.chargeHere(id);
    else if (waitMs > 0) throw this.#refusal(waitMs);
  }

  chargeHere(id: string): void {
    const now = this.runtime.clock.now();
    const recent = (this.#recent.get(id) ?? []).filter((at) => at > now - this.windowMs);
    const oldest = recent.at(-this.limit);
    if (oldest !== undefined) throw this.#refusal(oldest + this.windowMs - now);
    this.#recent.set(id, [...recent, now]);
  }

  #refusal(waitMs: number): ArenaError {
    const retryAfter = secondsUntil(waitMs, 0);
    const period = this.windowMs === 1000 ? 'a second' : `in ${this.windowMs / 1000} s`;
    const message = `${this.caller} may make ${this.limit} requests ${period}. Try again in ${retryAfter} s.`;
    return new ArenaError('RATE_LIMITED', message, { limit: this.limit, retryAfter });
  }
}
