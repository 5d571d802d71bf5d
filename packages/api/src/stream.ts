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
  /** There will be nothing more: because of `error`, if there is one. */
  end(error?: ArenaError): void;
}

/** Feeds a sink until the returned function is called, which must be once. */
export type Stream<T> = (sink: Sink<T>) => Promise<Cancel>;

/** How many values a reader may fall behind, besides those that the stream sent as it opened. */
export const MAX_BACKLOG = 4096;

export function readerTooSlow(): ArenaError {
  const message = `You fell ${MAX_BACKLOG} events behind. Subscribe again.`;
  return new ArenaError('READER_TOO_SLOW', message, { retryAfter: 1 });
}

/** An operation that answers with a stream, which counts against its caller and ends with the caller's key. */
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
