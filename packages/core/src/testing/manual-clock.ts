import type { Cancel, Clock } from '../runtime/clock.ts';

interface Timer {
  at: number;
  task(): void | Promise<void>;
}

/** A clock that moves only when told. A timer that is due already runs by itself, as a real one would. */
export class ManualClock implements Clock {
  readonly #timers = new Set<Timer>();

  constructor(private time = Date.UTC(2026, 1, 27, 1)) {}

  now(): number {
    return this.time;
  }

  after(ms: number, task: Timer['task']): Cancel {
    const timer = { at: this.time + Math.max(ms, 0), task };
    this.#timers.add(timer);
    if (ms <= 0) setImmediate(() => void (this.#timers.delete(timer) && task()));
    return () => void this.#timers.delete(timer);
  }

  /** Moves on, running each timer at its own time. `idle` is awaited before time moves past any work. */
  async advance(ms: number, idle?: () => Promise<void>): Promise<void> {
    const end = this.time + ms;
    for (;;) {
      await idle?.();
      const [next] = [...this.#timers].filter(({ at }) => at <= end).sort((a, b) => a.at - b.at);
      if (!next) break;
      this.#timers.delete(next);
      this.time = Math.max(this.time, next.at);
      await next.task();
    }
    this.time = end;
  }

  /** Moves on and runs nothing, as when timers are late or the server is down. */
  jump(ms: number): void {
    this.time += ms;
  }
}
