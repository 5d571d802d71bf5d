export type Cancel = () => void;

export interface Clock {
  /** Epoch milliseconds. */
  now(): number;
  /** A task handles its own errors. It may return its promise, so that a test's clock can wait for it. */
  after(ms: number, task: () => void | Promise<void>): Cancel;
}

export const systemClock: Clock = {
  now: Date.now,
  after(ms, task) {
    const timer = setTimeout(() => void task(), Math.max(ms, 0));
    return () => clearTimeout(timer);
  },
};

/** Runs `task` again and again, `ms` after the last run ended. */
export function every(clock: Clock, ms: number, task: () => void | Promise<void>): Cancel {
  let stopped = false;
  const tick = async (): Promise<void> => {
    await task();
    if (!stopped) cancel = clock.after(ms, tick);
  };
  let cancel = clock.after(ms, tick);
  return () => {
    stopped = true;
    cancel();
  };
}

export function iso(at: number): string;
export function iso(at: number | null): string | null;
export function iso(at: number | null): string | null {
  return at === null ? null : new Date(at).toISOString();
}

/** Whole seconds, rounded up: waiting that long is always enough. */
export function secondsUntil(at: number, now: number): number {
  return Math.max(1, Math.ceil((at - now) / 1000));
}
