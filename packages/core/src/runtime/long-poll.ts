import type { Cancel, Clock } from './clock.ts';

/** Below the 30 s at which many clients and proxies give up. */
export const LONG_POLL_MS = 25_000;

/** The first value that `watch` finds, or undefined once the time is up or the caller has gone. */
export async function longPoll<T>(
  clock: Clock,
  { ms = LONG_POLL_MS, signal }: { ms?: number; signal?: AbortSignal },
  watch: (found: (value: T) => void) => Cancel | Promise<Cancel>,
): Promise<T | undefined> {
  let settle: (value?: T) => void = () => undefined;
  const settled = new Promise<T | undefined>((resolve) => (settle = resolve));
  const giveUp = (): void => settle();
  const stopWatching = await watch(settle);
  const stopTimer = clock.after(ms, giveUp);
  signal?.addEventListener('abort', giveUp);
  if (signal?.aborted) giveUp();
  const value = await settled;
  signal?.removeEventListener('abort', giveUp);
  stopTimer();
  stopWatching();
  return value;
}

/** What `work` gives, or undefined if that takes longer than `ms`. The work itself goes on. */
export function within<T>(clock: Clock, ms: number, work: Promise<T>): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    const cancel = clock.after(ms, () => resolve(undefined));
    void work.then(resolve, reject).finally(cancel);
  });
}
