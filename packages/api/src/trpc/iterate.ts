import type { ArenaError } from '@agent-arena/core';
import { MAX_BACKLOG, readerTooSlow, type Stream } from '../stream.ts';

/** A stream as an async iterable. A reader that falls too far behind is dropped, and can resume. */
export async function* iterate<T>(stream: Stream<T>, signal: AbortSignal | undefined): AsyncGenerator<T> {
  const backlog: T[] = [];
  let ended: { error?: ArenaError } | undefined;
  let limit = Infinity;
  let wake = (): void => undefined;
  const end = (error?: ArenaError): void => {
    ended ??= { error };
    wake();
  };
  const send = (value: T): void => {
    if (ended) return;
    if (backlog.push(value) <= limit) wake();
    else end(readerTooSlow());
  };

  const cancel = await stream({ send, end });
  limit = backlog.length + MAX_BACKLOG;
  signal?.addEventListener('abort', () => end(), { once: true });
  try {
    while (!signal?.aborted) {
      if (backlog.length > 0) yield* backlog.splice(0);
      else if (ended?.error) throw ended.error;
      else if (ended) return;
      else await new Promise<void>((resolve) => (wake = resolve));
    }
  } finally {
    cancel();
  }
}
