import { IncomingMessage } from 'node:http';

/**
 * Node hands every offer of an upgrade to the `upgrade` listener, and Java's HTTP client offers h2c with each
 * request. This request admits only to a WebSocket's, so that the others are served as plain HTTP.
 */
export class HostRequest extends IncomingMessage {
  // Not a private field: the base constructor sets `upgrade` before one would exist.
  declare private offered: boolean;

  get upgrade(): boolean {
    return this.offered && (this.method === 'CONNECT' || this.headers.upgrade?.toLowerCase() === 'websocket');
  }

  set upgrade(offered: boolean) {
    this.offered = offered;
  }
}

const MEDIA_TYPE = /^[\w.+-]+\/[\w.+-]+\s*(;|$)/;
const LINGER_MS = 2000;

/** Bodies are read whatever their type, but Fastify would refuse one whose type is blank or malformed. */
export function dropBadContentType({ headers }: IncomingMessage): void {
  if (!MEDIA_TYPE.test(headers['content-type'] ?? '')) delete headers['content-type'];
}

/** Closing on unread data resets the connection, and a client that is still sending would lose its answer. */
export function closeGently({ socket }: IncomingMessage): void {
  socket.destroySoon = () => {
    socket.end();
    setTimeout(() => socket.destroy(), LINGER_MS).unref();
  };
}

/** As the router reads it: clients add a slash at the end, and double one when their base URL ends in it. */
export function pathOf(url = ''): string {
  const [path = ''] = url.split('?', 1);
  return path.replace(/\/+/g, '/').replace(/(?<=.)\/$/, '');
}
