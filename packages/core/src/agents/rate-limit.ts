import { LRUCache } from 'lru-cache';
import type { Bus } from '../cluster/pubsub.ts';
import { ArenaError } from '../errors.ts';
import { secondsUntil, type Clock } from '../runtime/clock.ts';

const TRACKED_CALLERS = 100_000;

/** Allows one caller `limit` events in any window of `windowMs`. A refused event does not count. */
export class SlidingWindow {
  /** When the latest events came, oldest first. */
  readonly #times: number[] = [];

  constructor(
    private readonly limit: number,
    private readonly windowMs = 1000,
  ) {}

  /** Counts an event and returns 0, or returns the milliseconds until there is room for it. */
  take(now: number): number {
    while ((this.#times[0] ?? Infinity) <= now - this.windowMs) this.#times.shift();
    const oldest = this.#times.at(-this.limit);
    if (oldest !== undefined) return oldest + this.windowMs - now;
    this.#times.push(now);
    return 0;
  }
}

/** Keeps a sliding window for each caller. */
export class RateLimit {
  readonly #windows = new LRUCache<string, SlidingWindow>({
    maxSize: TRACKED_CALLERS,
    sizeCalculation: () => 1,
  });

  /** @param caller What the refusal calls the caller, such as "A key". */
  constructor(
    private readonly clock: Pick<Clock, 'now'>,
    private readonly limit: number,
    private readonly caller = 'A caller',
    private readonly windowMs = 1000,
  ) {}

  /** Counts a request on this node and returns 0, or returns the milliseconds until there is room for it. */
  take(id: string): number {
    const window = this.#windows.get(id) ?? new SlidingWindow(this.limit, this.windowMs);
    this.#windows.set(id, window);
    return window.take(this.clock.now());
  }

  /** Counts a request on all nodes together, or refuses it. While the bus is down, each node counts for itself. */
  async charge(id: string, bus: Bus | undefined): Promise<void> {
    const waitMs = bus?.up
      ? await bus.count(`${this.limit}:${id}`, this.limit, this.windowMs).catch(() => null)
      : null;
    this.#refuseIfEarly(waitMs ?? this.take(id));
  }

  /** Counts a request on this node alone, or refuses it. */
  chargeHere(id: string): void {
    this.#refuseIfEarly(this.take(id));
  }

  #refuseIfEarly(waitMs: number): void {
    if (waitMs <= 0) return;
    const retryAfter = secondsUntil(waitMs, 0);
    const period = this.windowMs === 1000 ? 'a second' : `in ${this.windowMs / 1000} s`;
    const message = `${this.caller} may make ${this.limit} requests ${period}. Try again in ${retryAfter} s.`;
    throw new ArenaError('RATE_LIMITED', message, { limit: this.limit, retryAfter });
  }
}
