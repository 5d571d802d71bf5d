import { LRUCache } from 'lru-cache';
import { ArenaError } from '../errors.ts';
import { secondsUntil, type Clock } from '../runtime/clock.ts';

const WINDOW_MS = 1000;
const TRACKED_CALLERS = 100_000;

/** So many requests in any one second, for each caller. A refused request does not count. */
export class RateLimit {
  readonly #recent = new LRUCache<string, number[]>({ max: TRACKED_CALLERS });

  constructor(
    private readonly clock: Clock,
    private readonly limit: number,
    private readonly caller: string,
  ) {}

  charge(id: string): void {
    const now = this.clock.now();
    const recent = (this.#recent.get(id) ?? []).filter((at) => at > now - WINDOW_MS);
    const oldest = recent.at(-this.limit);
    if (oldest !== undefined) {
      const retryAfter = secondsUntil(oldest + WINDOW_MS, now);
      const message = `${this.caller} may make ${this.limit} requests a second. Try again in ${retryAfter} s.`;
      throw new ArenaError('RATE_LIMITED', message, { limit: this.limit, retryAfter });
    }
    this.#recent.set(id, [...recent, now]);
  }
}
