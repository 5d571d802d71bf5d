import { arenaRouter } from '@agent-arena/api';
import { getWSConnectionHandler } from '@trpc/server/adapters/ws';
import { MAX_BODY_BYTES, type Door } from '../../http/door.ts';
import { GuardedSocket, socketServer } from '../../http/guarded-socket.ts';
import { callOf, ignoreHost, MAX_BATCH } from './call.ts';

export function mountWebSocket(door: Door): void {
  const wss = socketServer(door, GuardedSocket, MAX_BODY_BYTES);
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
}
