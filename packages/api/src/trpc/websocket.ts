import { ArenaError } from '@agent-arena/core';
import { tryJson } from '@agent-arena/core/input';
import { z } from 'zod';
import { backpressureOf } from '../http/backpressure.ts';
import { MAX_BODY_BYTES, type GatewayContext } from '../http/context.ts';
import { GuardedSocket, socketServer } from '../http/websocket.ts';
import { Connection, MAX_OPEN_CALLS } from './connection.ts';
import { awaitsAnswer, errorFrame, idOf, type Id } from './frames.ts';
import { callOf } from './http.ts';
import type { Served } from './procedures.ts';

const PING_MS = 15_000;
const SILENT_PINGS = 3;
/** The stock client sends all the calls of one tick in one frame. Each call is still held to the size of a body. */
const MAX_FRAME_BYTES = 4 * MAX_BODY_BYTES;
const MESSAGE_TOO_BIG = 1009;

const firstMessage = z.object({ data: z.record(z.string(), z.string()).nullable() });

/**
 * tRPC's WebSocket protocol, straight onto the operations. The stock adapter makes an abort controller for each
 * call, and races promises for each value, which costs several times what a move does.
 */
export function mountWebSocket(context: GatewayContext, served: ReadonlyMap<string, Served>): void {
  const accept = socketServer(context, GuardedSocket, MAX_FRAME_BYTES);
  context.upgrades.set('/trpc', (request, stream, head) =>
    accept(request, stream, head, (client) => {
      const send = (frame: string): void => client.send(frame);
      const backpressure = backpressureOf(stream, context.services.runtime.clock, () => {
        client.dropped?.();
        client.terminate();
      });
      const begin = (connectionParams: z.infer<typeof firstMessage>['data']): Connection =>
        new Connection(callOf(context, request, { connectionParams }), served, send, backpressure);
      let connection = /[?&]connectionParams=1(&|$)/.test(request.url ?? '') ? undefined : begin(null);
      const refuse = (message: string, id: Id | null = null): void =>
        send(errorFrame(id, new ArenaError('BAD_REQUEST', message)));

      let silentPings = 0;
      const pinging = setInterval(() => {
        if (silentPings > SILENT_PINGS) client.terminate();
        else if (silentPings++ > 0) send('PING');
      }, PING_MS);

      client.on('message', (data: Buffer, isBinary) => {
        silentPings = 0;
        if (isBinary) return refuse('Binary frames are not accepted. Send JSON in text frames.');
        const text = data.toString();
        if (text === 'PING' || text === 'PONG') return text === 'PING' ? send('PONG') : undefined;
        const frame = tryJson(text);
        if (data.length > MAX_BODY_BYTES && !(Array.isArray(frame) && frame.every(fitsInBody)))
          return client.close(MESSAGE_TOO_BIG, `A call may be ${MAX_BODY_BYTES} bytes at most`);
        if (!connection) {
          const params = firstMessage.safeParse(frame).data;
          if (params) return void (connection = begin(params.data));
          refuse('The first message must be {"method":"connectionParams","data":{…}}, with text values.');
          return client.close();
        }
        if (frame === undefined) return refuse('That is not JSON.');
        const messages: unknown[] = Array.isArray(frame) ? frame : [frame];
        if (messages.length <= MAX_OPEN_CALLS) for (const message of messages) connection.receive(message);
        else
          for (const id of new Set(messages.filter(awaitsAnswer).map(idOf)))
            refuse(`A batch may have ${MAX_OPEN_CALLS} calls at most.`, id);
      });
      client.on('error', () => undefined);
      client.on('close', () => {
        clearInterval(pinging);
        connection?.end();
      });
    }),
  );
}

function fitsInBody(call: unknown): boolean {
  try {
    return Buffer.byteLength(JSON.stringify(call)) <= MAX_BODY_BYTES;
  } catch {
    // It is nested too deeply to be written out.
    return false;
  }
}
