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

/** The wait before another try, in milliseconds: half a second, doubling up to half a minute. */
export function backoff(failures: number): number {
  return Math.min(500 * 2 ** failures, 30_000);
}

export function iso(at: number): string;
export function iso(at: number | null): string | null;
export function iso(at: number | null): string | null {
  return at === null ? null : new Date(at).toISOString();
}

/** Rounds up to whole seconds, so that waiting that long is always enough. */
export function secondsUntil(at: number, now: number): number {
  return Math.max(1, Math.ceil((at - now) / 1000));
}

/** Rejects with the signal's reason if that aborts first. */
export function pause(clock: Clock, ms: number, signal?: AbortSignal): Promise<void> {
  return until(signal, (done) => clock.after(ms, done));
}

/** Resolves when `watch` calls `done`, or rejects when the signal aborts; either way the watch is cancelled. */
export async function until(
  signal: AbortSignal | undefined,
  watch: (done: () => void) => Cancel,
): Promise<void> {
  signal?.throwIfAborted();
  let done = (): void => undefined;
  const finished = new Promise<void>((resolve) => (done = () => resolve()));
  const cancel = watch(done);
  signal?.addEventListener('abort', done);
  await finished;
  signal?.removeEventListener('abort', done);
  cancel();
  signal?.throwIfAborted();
}

/** This stays below the 30 s after which many clients and proxies give up. */
export const LONG_POLL_MS = 25_000;

/** Returns the first value that `watch` finds, or undefined once the time is up or the caller has gone. */
export async function longPoll<T>(
  clock: Clock,
  { ms = LONG_POLL_MS, signal }: { ms?: number; signal?: AbortSignal },
  watch: (found: (value: T) => void) => Cancel | Promise<Cancel>,
): Promise<T | undefined> {
  let finish: (value?: T) => void = () => undefined;
  const outcome = new Promise<T | undefined>((resolve) => (finish = resolve));
  const giveUp = (): void => finish();
  const stopWatching = await watch(finish);
  const stopTimer = clock.after(ms, giveUp);
  signal?.addEventListener('abort', giveUp);
  if (signal?.aborted) giveUp();
  const value = await outcome;
  signal?.removeEventListener('abort', giveUp);
  stopTimer();
  stopWatching();
  return value;
}

/** Returns the result of `work`, or undefined if that takes longer than `ms`. The work itself goes on. */
export function within<T>(clock: Clock, ms: number, work: Promise<T>): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    const cancel = clock.after(ms, () => resolve(undefined));
    void work.then(resolve, reject).finally(cancel);
  });
}
