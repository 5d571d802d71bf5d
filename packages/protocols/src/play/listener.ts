import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo, Server, Socket } from 'node:net';
import { CLOSE_GRACE_MS, errorBody, refuseSocket, type Upgrade } from '@agent-arena/api/http';
import { ArenaError, type Signal } from '@agent-arena/core';
import { limitConnections, pathOf } from '@agent-arena/api/http';

export interface Address {
  host: string;
  port: number;
}

/** Listens until `closing`, and resolves with the port taken. */
export async function listen(server: Server, { host, port }: Address, closing: Signal): Promise<number> {
  const sockets = new Set<Socket>();
  server.on('connection', (socket) => {
    sockets.add(socket);
    socket.once('close', () => sockets.delete(socket));
  });
  await once(server.listen({ host, port }), 'listening');
  closing.listen(() => {
    server.close();
    setTimeout(() => sockets.forEach((socket) => socket.destroy()), CLOSE_GRACE_MS).unref();
  });
  return (server.address() as AddressInfo).port;
}

/** An HTTP server with nothing on it but `/play`. */
export function playOnlyServer(upgrade: Upgrade, maxConnections: number): Server {
  const notFound = new ArenaError('NOT_FOUND', 'This port serves only a WebSocket, at /play.');
  const server = createServer({ requestTimeout: 30_000 }, (_, response) => {
    response.writeHead(404, { 'content-type': 'application/json', connection: 'close' });
    response.end(JSON.stringify(errorBody(notFound)));
  });
  server.on('upgrade', (request, socket, head) => {
    if (pathOf(request.url) === '/play') upgrade(request, socket, head);
    else refuseSocket(socket, notFound);
  });
  limitConnections(server, maxConnections);
  return server;
}
