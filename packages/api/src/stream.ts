import { ArenaError, type Cancel } from '@agent-arena/core';
import type { z } from 'zod';
import {
  operation,
  type Access,
  type Context,
  type Contract,
  type Operation,
  type Services,
} from './operation.ts';

export interface Sink<T> {
  send(value: T): void;
  /** Ends the stream, with the error that caused it if there is one. */
  end(error?: ArenaError): void;
}

/** Feeds a sink until the returned function is called. The caller must call that exactly once. */
export type Stream<T> = (sink: Sink<T>) => Promise<Cancel>;

/** How many values a reader may fall behind, besides those that the stream sent as it opened. */
export const MAX_BACKLOG = 4096;

export function readerTooSlow(): ArenaError {
  const message = `You fell ${MAX_BACKLOG} events behind. Subscribe again.`;
  return new ArenaError('READER_TOO_SLOW', message, { retryAfter: 1 });
}

/**
 * An operation that answers with a stream. The stream counts against its caller's limit, and ends if the caller's key
 * stops working.
 */
export function streaming<T>() {
  return <A extends Access, Input extends z.ZodType>(
    contract: Contract<A, Input>,
    open: (input: z.output<Input>, services: Services, sink: Sink<T>, context: Context<A>) => Promise<Cancel>,
    /** What a banned agent is sent before its stream ends. */
    whenBanned?: T,
  ): Operation<Input, Stream<T>> =>
    operation(contract, (input, services, context): Stream<T> => async (sink) => {
      const release = services.auth.holdStream(context.caller, context.agent, (reason) => {
        if (whenBanned && reason.code === 'BANNED') sink.send(whenBanned);
        sink.end(reason);
      });
      try {
        const cancel = await open(input, services, sink, context);
        return () => {
          cancel();
          release();
        };
      } catch (error) {
        release();
        throw error;
      }
    });
}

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
