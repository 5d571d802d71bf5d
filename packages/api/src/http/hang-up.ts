import type { ServerResponse } from 'node:http';
import type { Signal } from '@agent-arena/core';

/** Aborts when the client stops waiting for this response, or the server begins to shut down. */
export function hangUpSignal(response: ServerResponse, closing: Signal): AbortSignal {
  if (response.closed) return AbortSignal.abort();
  const controller = new AbortController();
  const stopListening = closing.listen(() => controller.abort());
  response.once('close', () => {
    stopListening();
    if (!response.writableFinished) controller.abort();
  });
  return controller.signal;
}
