import { arenaRouter } from '@agent-arena/api';
import { getWSConnectionHandler } from '@trpc/server/adapters/ws';
import { WebSocketServer } from 'ws';
import { MAX_BODY_BYTES, type Door } from '../../http/door.ts';
import { GuardedSocket } from '../../http/guarded-socket.ts';
import { callOf, ignoreHost, MAX_BATCH } from './call.ts';

const CLOSE_GRACE_MS = 1000;

export function mountWebSocket(door: Door): void {
  const wss = new WebSocketServer({ noServer: true, maxPayload: MAX_BODY_BYTES, WebSocket: GuardedSocket });
  const serve = getWSConnectionHandler({
    wss,
    router: arenaRouter,
    maxBatchSize: MAX_BATCH,
    createContext: ({ req, info }) => callOf(door, req, info),
    keepAlive: { enabled: true, pingMs: 15_000, pongWaitMs: 45_000 },
  });
  door.upgrades.set('/trpc', (request, socket, head) => {
    ignoreHost(request);
    wss.handleUpgrade(request, socket, head, serve);
  });
  door.closing.listen(() => {
    wss.clients.forEach((client) => client.close(1001, 'The arena is shutting down'));
    // A peer that never answers the close would hold the shutdown up for half a minute.
    setTimeout(() => wss.clients.forEach((client) => client.terminate()), CLOSE_GRACE_MS).unref();
  });
}
