import type { Writable } from 'node:stream';
import type { ArenaError, Clock } from '@agent-arena/core';
import { MAX_BACKLOG, readerTooSlow, type Stream } from '../stream.ts';

/** Far below the limit on unsent bytes, so that sending a backlog never trips that limit. */
const HIGH_WATER_BYTES = 64 * 1024;
/** The kernel's buffers hold megabytes, so a slow reader can seem to take nothing for minutes. */
const STALL_MS = 600_000;

/** Undefined while a connection can take more. Otherwise a promise that resolves when it may, or has closed. */
export type Backpressure = () => Promise<void> | undefined;

/** @param stalled Is called if the reader takes nothing for a long time. It must close the connection. */
export function backpressureOf(stream: Writable, clock: Clock, stalled: () => void): Backpressure {
  let draining: Promise<void> | undefined;
  const drain = (resolve: () => void): void => {
    const cancel = clock.after(STALL_MS, stalled);
    const done = (): void => {
      cancel();
      stream.off('close', done);
      resolve();
    };
    // An empty write calls back once all that went before it has left.
    stream.once('close', done).write('', done);
  };
  return () => {
    if (stream.writableLength < HIGH_WATER_BYTES || stream.destroyed || stream.writableEnded)
      return undefined;
    return (draining ??= new Promise<void>(drain).finally(() => (draining = undefined)));
  };
}

/**
 * The same stream, with what it sends as it opens held to the reader's pace. That backlog may have any length, since
 * its values exist anyway and are encoded only as they go out. Later values wait behind it, up to a limit. Once the
 * reader has caught up, they pass straight through.
 */
export function paced<T>(stream: Stream<T>, backpressure: Backpressure): Stream<T> {
  return async (sink) => {
    let waiting: T[] = [];
    /** The most that may wait; undefined while the stream opens. */
    let limit: number | undefined = undefined;
    let ended = false;

    const end = (error?: ArenaError): void => {
      if (error) waiting = [];
      ended = true;
      if (waiting.length === 0) sink.end(error);
    };
    const flush = (): void => {
      while (waiting.length > 0) {
        const full = backpressure();
        if (full) return void full.then(flush);
        sink.send(waiting.shift() as T);
        if (ended && waiting.length === 0) sink.end();
      }
    };
    const send = (value: T): void => {
      if (ended) return;
      if (limit !== undefined && waiting.length === 0) sink.send(value);
      else if (waiting.push(value) > (limit ?? Infinity)) end(readerTooSlow());
      else if (waiting.length === 1) flush();
    };

    const cancel = await stream({ send, end });
    limit = waiting.length + MAX_BACKLOG;
    return () => {
      waiting = [];
      cancel();
    };
  };
}
