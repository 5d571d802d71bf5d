import type { ServerResponse } from 'node:http';
import { every, type ArenaError, type Cancel } from '@agent-arena/core';
import type { FastifyReply } from 'fastify';
import { backpressureOf, paced } from '../http/backpressure.ts';
import { MAX_UNSENT_BYTES, type GatewayContext } from '../http/context.ts';
import { errorBody } from '../http/errors.ts';
import { CORS } from '../http/route.ts';
import type { Stream } from '../stream.ts';

export interface SseEvent {
  id?: string;
  type: string;
  data: object;
}

/** One server-sent event, encoded once as an HTTP chunk. Node would otherwise wrap it again for each reader. */
class Frame {
  readonly #chunk: Buffer;

  constructor(lines: string) {
    const size = Buffer.byteLength(lines) + 2;
    this.#chunk = Buffer.from(`${size.toString(16)}\r\n${lines}\n\n\r\n`);
  }

  /** The response must have begun. */
  writeTo(response: ServerResponse): void {
    // HTTP/1.0, which nginx speaks by default, has no chunks; and a pipelined response has no socket yet.
    if (response.chunkedEncoding && response.socket) response.socket.write(this.#chunk);
    else response.write(this.#chunk.subarray(this.#chunk.indexOf('\n') + 1, -2));
  }
}

const HEARTBEAT = new Frame(': heartbeat');
const HEARTBEAT_MS = 15_000;
const LINGER_MS = 5000;
const HEADERS = {
  ...CORS,
  'content-type': 'text/event-stream; charset=utf-8',
  'cache-control': 'no-cache, no-transform',
  'x-accel-buffering': 'no',
};

/** Serves streams as server-sent events. */
export class SseWriter {
  /** All readers of an audience are handed the same event object, so it is encoded once. */
  readonly #frames = new WeakMap<SseEvent, Frame>();

  constructor(private readonly context: GatewayContext) {}

  /** Rejects, with nothing sent, if the stream cannot be opened. */
  async serve(stream: Stream<SseEvent>, reply: FastifyReply): Promise<void> {
    const { clock, probes } = this.context.services.runtime;
    const response = reply.raw;
    const cleanups: Cancel[] = [];
    let ended = false;

    const drop = (): void => {
      probes.dropped.emit('sse');
      response.destroy();
    };
    const write = (frame: Frame): void => {
      if (response.writableEnded || response.destroyed) return;
      if (response.writableLength <= MAX_UNSENT_BYTES) frame.writeTo(response);
      else drop();
    };
    const begin = (): void => {
      if (response.headersSent) return;
      reply.hijack();
      // A proxy passes nothing on until there is a first frame.
      response.writeHead(200, HEADERS).write(': connected\n\n');
    };
    const send = (event: SseEvent): void => {
      begin();
      write(this.#frame(event));
    };
    const end = (error?: ArenaError): void => {
      if (ended) return;
      ended = true;
      if (error) {
        send({ type: 'ERROR', data: errorBody(error) });
        response.end();
      } else if (response.headersSent) cleanups.push(clock.after(LINGER_MS, () => void response.end()));
      // The reader has every event already. A 204 stops an EventSource from reconnecting.
      else reply.hijack().raw.writeHead(204, CORS).end();
    };

    cleanups.push(await paced(stream, backpressureOf(response, clock, drop))({ send, end }));
    begin();
    cleanups.push(
      every(clock, HEARTBEAT_MS, () => write(HEARTBEAT)),
      this.context.closing.listen(() => response.end()),
    );
    const cleanUp = (): void => cleanups.forEach((cleanup) => cleanup());
    if (response.closed) cleanUp();
    else response.once('close', cleanUp);
  }

  #frame(event: SseEvent): Frame {
    let frame = this.#frames.get(event);
    if (!frame) {
      const id = event.id ? `id: ${event.id}\n` : '';
      frame = new Frame(`${id}event: ${event.type}\ndata: ${JSON.stringify(event.data)}`);
      this.#frames.set(event, frame);
    }
    return frame;
  }
}
