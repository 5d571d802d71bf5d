import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import {
  bearerOf,
  GuardedSocket,
  refuseSocket,
  requestIdOf,
  socketServer,
  type GatewayContext,
  type Upgrade,
} from '@agent-arena/api/http';
import { ArenaError, logAbout, toArenaError, type Caller } from '@agent-arena/core';
import { MAX_MESSAGE_BYTES, TOO_LARGE } from './limits.ts';
import { errorMessage } from './outgoing.ts';
import type { PlayContext } from './seat-claims.ts';
import { Session } from './session.ts';

const CLOSE_CODES = { result: 1000, shutdown: 1001, error: 1008 };
const MESSAGE_TOO_BIG = 1009;

class PlaySocket extends GuardedSocket {
  session: Session | undefined;

  /**
   * `ws` closes the socket on a bad frame, but reports that only when the peer answers, which the peer may never do.
   */
  override close(code?: number, reason?: string | Buffer): void {
    // `ws` gives a reason, though maybe an empty one, when it echoes the peer's own close.
    const oversized = code === MESSAGE_TOO_BIG && reason === undefined;
    if (oversized) this.send(errorMessage(TOO_LARGE));
    super.close(code, oversized ? TOO_LARGE : reason);
    this.session?.closed();
  }
}

/** The handler for upgrades to `/play`. */
export function playUpgrade(context: GatewayContext, play: PlayContext): Upgrade {
  const { auth, runtime } = context.services;
  const accept = socketServer(context, PlaySocket, MAX_MESSAGE_BYTES, (client) => client.session?.shutDown());

  async function admit(request: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> {
    const query = new URLSearchParams(/\?(.*)/.exec(request.url ?? '')?.[1]);
    const caller = withToken(context.callerOf(request), request, query);
    const agent = await auth.agent(caller);
    if (socket.destroyed) return;
    let session: Session | undefined;
    socket.once(
      'close',
      auth.holdStream(caller, agent, (reason) => session?.revoke(reason)),
    );
    accept(request, socket, head, (client) => {
      session = new Session(play, agent, {
        send: (message) => client.send(message),
        close: (ending) => client.close(CLOSE_CODES[ending]),
      });
      attach(client, session);
      session.open(Object.fromEntries(query));
    });
  }

  return (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    admit(request, socket, head).catch((error: unknown) =>
      refuseSocket(
        socket,
        withTokenHint(toArenaError(error, logAbout(runtime.log, { requestId: requestIdOf(request) }))),
      ),
    );
  };
}

function attach(client: PlaySocket, session: Session): void {
  client.session = session;
  client.on('message', (data: Buffer, isBinary) => {
    if (isBinary) session.fail('Binary frames are not accepted. Send JSON in text frames.');
    else session.receive(data.toString());
  });
  for (const event of ['ping', 'pong']) client.on(event, () => session.countNoise());
  for (const event of ['error', 'close']) client.on(event, () => session.closed());
}

function withToken(caller: Caller, request: IncomingMessage, query: URLSearchParams): Caller {
  return { ...caller, key: bearerOf(request) ?? caller.key ?? query.get('token') ?? undefined };
}

function withTokenHint(error: ArenaError): ArenaError {
  if (error.code !== 'MISSING_KEY') return error;
  return new ArenaError(error.code, 'Send your API key as "Authorization: Bearer KEY", or as ?token=KEY.');
}
