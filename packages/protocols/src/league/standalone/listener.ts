import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Message } from '../wire/messages.ts';
import type { CallType } from '../wire/methods.ts';
import { answerCall, type IncomingCall } from '../wire/rpc.ts';

export type Handler = (call: IncomingCall) => Message;

interface Listener {
  url: string;
  stop(): void;
  stopped: Promise<void>;
}

/** The standings of 99 players are longer than any other message may be. */
const MAX_CALL_LENGTH = 256 * 1024;

/** Answers a member's calls, and stops once it has answered LEAGUE_COMPLETED. `onRefusal` hears of each call that it refuses. */
export async function listen(
  host: string,
  port: number,
  served: CallType[],
  handle: Handler,
  onRefusal: (reason: string) => void,
): Promise<Listener> {
  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const handleAndStop: Handler = (call) => {
      if (call.type === 'LEAGUE_COMPLETED') response.once('close', stop);
      return handle(call);
    };
    // A manager's GET only asks whether this member is still there.
    const onFault = request.method === 'POST' ? onRefusal : () => undefined;
    const answer = await answerCall(await bodyOf(request), served, handleAndStop, onFault);
    response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(answer));
  }
  const server = createServer((request, response) => {
    respond(request, response).catch((error: unknown) => {
      if (error instanceof RangeError) onRefusal(error.message);
      response.destroy();
    });
  });
  const stop = (): void => void server.close().closeAllConnections();
  await once(server.listen(port, host), 'listening');
  const url = `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}/mcp`;
  return { url, stop, stopped: once(server, 'close').then(() => undefined) };
}

async function bodyOf(request: IncomingMessage): Promise<string> {
  let text = '';
  for await (const chunk of request.setEncoding('utf8') as AsyncIterable<string>) {
    if ((text += chunk).length > MAX_CALL_LENGTH)
      throw new RangeError(`The call is over ${MAX_CALL_LENGTH} characters long`);
  }
  return text;
}
