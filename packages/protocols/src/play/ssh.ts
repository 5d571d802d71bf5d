import { createServer, type Server } from 'node:net';
import type { Signal } from '@agent-arena/core';
import ssh2 from 'ssh2';
import type { PlayContext } from './seat-claims.ts';
import { SshConnection } from './ssh-connection.ts';

/** ssh2 cannot turn its pings off. Every wait here has a deadline, so they would find nothing new. */
const KEEPALIVE_MS = 3_600_000;

/** The sockets are accepted here and handed to ssh2, which says nothing of one until its peer speaks. */
export function sshServer(
  play: PlayContext,
  hostKey: string,
  maxConnections: number,
  closing: Signal,
): Server {
  const connections = new Map<string, SshConnection>();
  const config = { hostKeys: [hostKey], ident: 'AgentArena', keepaliveInterval: KEEPALIVE_MS };
  // Messages are small, and a compressed packet can hold far more than its size.
  const protocol = new ssh2.Server(
    { ...config, algorithms: { compress: ['none'] } },
    (client, { ip, port }) => {
      const connection = connections.get(`${ip} ${port}`);
      if (connection) connection.greet(client);
      else client.on('error', () => undefined).end();
    },
  );
  closing.listen(() => connections.forEach((connection) => connection.shutDown()));

  return createServer({ noDelay: true }, (socket) => {
    const peer = `${socket.remoteAddress} ${socket.remotePort}`;
    socket.on('error', () => socket.destroy());
    if (!socket.remoteAddress || connections.has(peer)) return void socket.destroy();
    if (connections.size >= maxConnections) {
      const message = `The arena is at its limit of ${maxConnections} SSH connections.\r\n`;
      return void socket.resume().end(message, () => socket.destroy());
    }
    protocol.injectSocket(socket);
    connections.set(peer, new SshConnection(play, socket));
    socket.once('close', () => connections.delete(peer));
  });
}
