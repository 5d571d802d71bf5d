import { maxHeaderSize, type IncomingMessage, type Server } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { ArenaError, type Core } from '@agent-arena/core';
import Fastify, { type FastifyInstance, type FastifyReply } from 'fastify';
import type { Settings } from '../settings/settings.ts';
import { errorCode, UserError } from '../user-error.ts';
import { CLOSE_GRACE_MS, MAX_BODY_BYTES, type Door, type Refuse } from './door.ts';
import { errorHandler, refuseSocket, requestError, sendError, unreadable } from './errors.ts';
import { logAnswer, REQUEST_ID, requestIdOf } from './request-log.ts';
import { dropBadContentType, HostRequest } from './request.ts';
import { Turnstile } from './turnstile.ts';

/** Keys travel in headers, never in cookies, so any page may call the API. */
const READABLE = {
  'access-control-allow-origin': '*',
  'access-control-expose-headers': `retry-after, ${REQUEST_ID}`,
};
export const CORS = {
  ...READABLE,
  // The wildcard does not cover Authorization.
  'access-control-allow-headers': '*, authorization',
  'access-control-allow-methods': '*',
};

/** The HTTP server that the gateways share, with the limits and the error format of all of them. */
export function createHost(
  { services, upgrades, ownedPaths }: Door<Core>,
  { maxConnections }: Settings,
): FastifyInstance {
  const { log } = services.runtime;
  const refuse: Refuse = (reply, error) => {
    const owner = ownedPaths.find(({ pattern }) => pattern.test(pathOf(reply.request.url)));
    return (owner?.refuse ?? sendError)(reply, error);
  };
  const app = Fastify({
    http: { IncomingMessage: HostRequest },
    genReqId: requestIdOf,
    bodyLimit: MAX_BODY_BYTES,
    requestTimeout: 30_000,
    return503OnClosing: false,
    exposeHeadRoutes: false,
    // A tRPC batch names all its procedures in one path segment.
    routerOptions: { maxParamLength: maxHeaderSize, ignoreTrailingSlash: true, ignoreDuplicateSlashes: true },
    frameworkErrors: (error, _, reply) =>
      void refuse((reply as FastifyReply).headers(READABLE), requestError(error, log)),
    clientErrorHandler: (error, socket) => refuseSocket(socket, unreadable(error.code)),
  });

  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (_, body, done) => done(null, body));
  const turnstile = new Turnstile();
  app.addHook('onRequest', (request, reply, done) => {
    dropBadContentType(request.raw);
    reply.headers(READABLE).header(REQUEST_ID, request.id);
    if (request.method === 'OPTIONS') reply.code(204).headers(CORS).send();
    else turnstile.enter(done);
  });
  app.addHook('onResponse', (request, reply, done) => {
    logAnswer(request, reply, log);
    done();
  });
  app.setErrorHandler(errorHandler(log, refuse));
  app.setNotFoundHandler(({ method, url }, reply) => refuse(reply, noRoute(method, url)));

  app.server.on('upgrade', (request: IncomingMessage, socket: Duplex, head: Buffer) => {
    const upgrade = upgrades.get(pathOf(request.url));
    if (upgrade) return upgrade(request, socket, head);
    const paths = [...upgrades.keys()].join(', ');
    refuseSocket(
      socket,
      new ArenaError('NOT_FOUND', `A connection can be upgraded only to a WebSocket, at ${paths}.`),
    );
  });

  limitConnections(app.server, maxConnections);
  return app;
}

export function limitConnections(server: Server, limit: number): void {
  let open = 0;
  server.on('connection', (socket: Socket) => {
    socket.once('close', () => open--);
    if (++open <= limit) return;
    const message = `The arena is at its limit of ${limit} connections.`;
    refuseSocket(socket, new ArenaError('UNAVAILABLE', message, { limit, retryAfter: 1 }));
  });
}

/** `names` are those of the settings to blame: the port's, and the host's. */
export async function openHost(
  app: FastifyInstance,
  { host, port, maxConnections }: Settings,
  ...names: [string, string?]
): Promise<void> {
  // With Node's backlog of 511, a burst of bots is made to wait for TCP's retries, which soon outlast a clock.
  await app.listen({ host, port, backlog: Math.max(maxConnections, 511) }).catch((error: unknown) => {
    throw listenError(error, host, port, ...names);
  });
}

/** Where the host listens, as seen from this machine. */
export function localUrl({ server }: FastifyInstance): string {
  const { address = '', port = 0 } = (server.address() as AddressInfo | null) ?? {};
  if (['127.0.0.1', '0.0.0.0', '::'].includes(address)) return `http://localhost:${port}`;
  return `http://${address.includes(':') ? `[${address}]` : address}:${port}`;
}

/** Lets requests in flight finish, and the commits behind them. */
export async function closeHost(app: FastifyInstance, { services, closing }: Door<Core>): Promise<void> {
  await services.runtime.cluster.leave();
  await services.tournaments.idle();
  // Deadlines stop first: nobody may forfeit to a server that is no longer listening.
  await services.runtime.background.stop();
  closing.emit();
  const impatience = setTimeout(() => app.server.closeAllConnections(), CLOSE_GRACE_MS);
  await app.close();
  clearTimeout(impatience);
  await services.runner.stop();
}

/** As the router reads it: clients add a slash at the end, and double one when their base URL ends in it. */
export function pathOf(url = ''): string {
  const [path = ''] = url.split('?', 1);
  return path.replace(/\/+/g, '/').replace(/(?<=.)\/$/, '');
}

function noRoute(method: string, url: string): ArenaError {
  return new ArenaError('NOT_FOUND', `There is no route ${method} ${pathOf(url).slice(0, 200)}.`);
}

/** Names the setting to change when an address cannot be listened on. */
export function listenError(
  error: unknown,
  host: string,
  port: number,
  portSetting: string,
  hostSetting = 'ARENA_HOST',
): unknown {
  const code = errorCode(error);
  if (code === 'EADDRINUSE')
    return new UserError(`Port ${port} is in use. Free it, or set ${portSetting} to another.`);
  if (code === 'EACCES')
    return new UserError(`${portSetting}=${port}: this user may not listen on that port.`);
  return code ? new UserError(`${hostSetting}=${host}: cannot listen on that address (${code}).`) : error;
}
