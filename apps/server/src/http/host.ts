import { maxHeaderSize, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import {
  CLOSE_GRACE_MS,
  CORS,
  dropBadContentType,
  errorHandler,
  HostRequest,
  limitConnections,
  listenError,
  logAnswer,
  MAX_BODY_BYTES,
  pathOf,
  READABLE,
  refuseSocket,
  REQUEST_ID,
  requestError,
  requestIdOf,
  sendError,
  unreadable,
  type GatewayContext,
  type Refuse,
} from '@agent-arena/api/http';
import { ArenaError, type Core } from '@agent-arena/core';
import Fastify, { type FastifyInstance, type FastifyReply } from 'fastify';
import type { Settings } from '../settings/settings.ts';

/** The HTTP server that the gateways share, with the limits and the error format of all of them. */
export function createHost(
  { services, upgrades, ownedPaths }: GatewayContext<Core>,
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
  const pacer = new RequestPacer();
  app.addHook('onRequest', (request, reply, done) => {
    dropBadContentType(request.raw);
    reply.headers(READABLE).header(REQUEST_ID, request.id);
    if (request.method === 'OPTIONS') reply.code(204).headers(CORS).send();
    else pacer.enter(done);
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

/** `names` are the settings of the port and the host, which an error tells the operator to change. */
export async function openHost(
  app: FastifyInstance,
  { host, port, maxConnections }: Settings,
  ...names: [string, string?]
): Promise<void> {
  // With Node's default backlog of 511, a burst of bots would wait for TCP retries, which take longer than a move may.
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

/** Lets requests in flight finish, and waits for their commits. */
export async function closeHost(
  app: FastifyInstance,
  { services, closing }: GatewayContext<Core>,
): Promise<void> {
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

function noRoute(method: string, url: string): ArenaError {
  return new ArenaError('NOT_FOUND', `There is no route ${method} ${pathOf(url).slice(0, 200)}.`);
}

const PER_TURN = 4;
/** Beyond this many waiting requests, new ones are served at once. That slows the reading of further requests. */
const MAX_WAITING = 10_000;

/**
 * Lets a few requests through in each turn of the event loop, in order. Node accepts only one new connection a
 * turn, so a server that served all that was ready in one would keep newcomers out for as long as it was busy.
 */
export class RequestPacer {
  readonly #waiting: (() => void)[] = [];
  #passed = 0;

  enter(proceed: () => void): void {
    this.#waiting.push(proceed);
    this.#admit();
  }

  #admit(): void {
    while (this.#waiting.length > (this.#passed < PER_TURN ? 0 : MAX_WAITING)) {
      if (this.#passed++ === 0) setImmediate(() => this.#nextTurn());
      this.#waiting.shift()?.();
    }
  }

  #nextTurn(): void {
    this.#passed = 0;
    this.#admit();
  }
}
