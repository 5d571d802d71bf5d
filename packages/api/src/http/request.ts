import { IncomingMessage, type ServerResponse } from 'node:http';
import { ArenaError, type Signal } from '@agent-arena/core';
import { isObject, messageOf } from '@agent-arena/core/input';

/**
 * Node passes every request with an Upgrade header to the `upgrade` listener, and Java's HTTP client offers h2c with
 * each request. This class reports only WebSocket upgrades, so that the others are served as plain HTTP.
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

/** The path as the router reads it. Clients add a slash at the end, or double one when their base URL ends in one. */
export function pathOf(url = ''): string {
  const [path = ''] = url.split('?', 1);
  return path.replace(/\/+/g, '/').replace(/(?<=.)\/$/, '');
}

/** Aborts when the client stops waiting for this response, or the server begins to shut down. */
export function hangUpSignal(response: ServerResponse, closing: Signal): AbortSignal {
  if (response.closed) return AbortSignal.abort();
  const controller = new AbortController();
  const stopListening = closing.listen(() => controller.abort());
  response.once('close', () => {
    stopListening();
    if (!response.writableFinished) controller.abort();
  });
  return controller.signal;
}

const utf8 = new TextDecoder('utf-8', { fatal: true });

/** Reads a body as a JSON object, whatever its content type, since `curl -d` labels everything a form. */
export function jsonBody(bytes: unknown): object {
  let value: unknown;
  try {
    const text = bytes instanceof Buffer ? utf8.decode(bytes).trim() : '';
    value = text === '' ? {} : JSON.parse(text);
  } catch (error) {
    throw new ArenaError('BAD_REQUEST', `The body is not JSON in UTF-8: ${messageOf(error)}`);
  }
  if (isObject(value)) return value;
  throw new ArenaError('BAD_REQUEST', 'The body must be a JSON object.');
}
