import { maxHeaderSize, STATUS_CODES, type Server } from 'node:http';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { ArenaError, statusOf, toArenaError, type Log } from '@agent-arena/core';
import { errorCode, messageOf, UserError } from '@agent-arena/core/input';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { MAX_BODY_BYTES, type Refuse } from './context.ts';
import { logOf } from './request-log.ts';
import { closeGently } from './request.ts';

export function errorBody({ code, message, details }: ArenaError): object {
  return { error: code, message, details };
}

export function sendError(reply: FastifyReply, error: ArenaError): FastifyReply {
  return reply.code(statusOf(error)).send(errorBody(error));
}

/** What every protocol does with a failed request. Only the form of the answer is left to `refuse`. */
export function errorHandler(log: Log, refuse: Refuse = sendError, bodyLimit?: number) {
  return (failure: unknown, request: FastifyRequest, reply: FastifyReply): void => {
    if (!request.raw.complete) closeGently(request.raw);
    const error = requestError(failure, logOf(request, log), bodyLimit);
    const { retryAfter } = error.details;
    if (typeof retryAfter === 'number') reply.header('retry-after', retryAfter);
    refuse(reply, error);
  };
}

/**
 * Sends a refusal on a socket that Fastify does not handle, such as a refused upgrade or a connection over the limit.
 */
export function refuseSocket(socket: Duplex, error: ArenaError): void {
  const body = JSON.stringify(errorBody(error));
  const { retryAfter } = error.details;
  const head = [
    `HTTP/1.1 ${statusOf(error)} ${STATUS_CODES[statusOf(error)]}`,
    'content-type: application/json; charset=utf-8',
    `content-length: ${Buffer.byteLength(body)}`,
    ...(typeof retryAfter === 'number' ? [`retry-after: ${retryAfter}`] : []),
    'connection: close',
  ];
  socket
    .on('error', () => socket.destroy())
    .end(`${head.join('\r\n')}\r\n\r\n${body}`, () => socket.destroy());
}

/** The refusal for a request that Node's HTTP parser could not read. */
export function unreadable(code: string): ArenaError {
  if (code !== 'HPE_HEADER_OVERFLOW')
    return new ArenaError('BAD_REQUEST', `This is not a readable HTTP request (${code}).`);
  const message = `The address and the headers together may be ${maxHeaderSize} bytes at most.`;
  return new ArenaError('BAD_REQUEST', message, { limit: maxHeaderSize });
}

/** Turns any failure of a request into an `ArenaError`, including those that Fastify raises before a route runs. */
export function requestError(error: unknown, log: Log, limit = MAX_BODY_BYTES): ArenaError {
  if (errorCode(error) === 'FST_ERR_CTP_BODY_TOO_LARGE') {
    return new ArenaError('PAYLOAD_TOO_LARGE', `A body may be ${limit} bytes at most.`, { limit });
  }
  const status = error instanceof Error && 'statusCode' in error ? Number(error.statusCode) : 500;
  return status < 500 ? new ArenaError('BAD_REQUEST', messageOf(error)) : toArenaError(error, log);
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
