import { LRUCache } from 'lru-cache';
import { ArenaError } from '../errors.ts';
import { secondsUntil } from '../runtime/clock.ts';
import type { Runtime } from '../runtime/runtime.ts';

const WINDOW_MS = 1000;
const TRACKED_CALLERS = 100_000;

/** So many requests in any one second, for each caller. A refused request does not count. */
export class RateLimit {
  readonly #recent = new LRUCache<string, number[]>({ maxSize: TRACKED_CALLERS, sizeCalculation: () => 1 });

  constructor(
    private readonly runtime: Pick<Runtime, 'clock' | 'cluster'>,
    private readonly limit: number,
    private readonly caller: string,
  ) {}

  /** Counts on all nodes together; while Redis is away, on this one. */
  async charge(id: string): Promise<void> {
    const { bus } = this.runtime.cluster;
    const waitMs = bus?.up
      ? await bus.count(`${this.limit}:${id}`, this.limit, WINDOW_MS).catch(() => null)
      : null;
    if (waitMs === null) this.chargeHere(id);
    else if (waitMs > 0) throw this.#refusal(waitMs);
  }

  chargeHere(id: string): void {
    const now = this.runtime.clock.now();
    const recent = (this.#recent.get(id) ?? []).filter((at) => at > now - WINDOW_MS);
    const oldest = recent.at(-this.limit);
    if (oldest !== undefined) throw this.#refusal(oldest + WINDOW_MS - now);
    this.#recent.set(id, [...recent, now]);
  }

  #refusal(waitMs: number): ArenaError {
    const retryAfter = secondsUntil(waitMs, 0);
    const message = `${this.caller} may make ${this.limit} requests a second. Try again in ${retryAfter} s.`;
    return new ArenaError('RATE_LIMITED', message, { limit: this.limit, retryAfter });
  }
}
