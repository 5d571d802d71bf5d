import { nothing, type Call, type MountProtocol } from '@agent-arena/api';
import {
  addRoute,
  hangUpSignal,
  header,
  jsonBody,
  RPC,
  rpcAnswer,
  rpcError,
  rpcHead,
  type RouteRequest,
} from '@agent-arena/api/http';
import { ArenaError } from '@agent-arena/core';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { authenticate, callerOf, isAllowedOrigin } from './auth.ts';
import type { Toolset } from './protocol.ts';
import { Seats } from './seats.ts';

const PATH = '/api/mcp';

const CONTRACT = {
  tag: 'Play',
  method: 'POST',
  path: PATH,
  summary: 'The Model Context Protocol, over streamable HTTP. The key may also be a bearer token.',
  access: 'agent',
  headers: {
    'mcp-protocol-version': 'The revision of the protocol that the message follows',
    'mcp-method': "From revision 2026-07-28 on, the message's method",
    'mcp-name': 'From revision 2026-07-28 on, the name of the tool that is called',
  },
  input: rpcHead.partial({ id: true }).extend({ method: z.string(), params: z.looseObject({}).optional() }),
  output: rpcAnswer,
  refusal: z.union([z.looseObject({ error: z.string(), message: z.string() }), rpcAnswer]),
} as const;
const NOT_OFFERED = {
  ...CONTRACT,
  status: 405,
  summary: 'Tells an MCP client that there is no stream to open and no session to end',
  access: 'newcomer',
  input: nothing,
} as const;

/** The Model Context Protocol. It keeps no session, so any node can answer any request. */
export const mount: MountProtocol<{ version: string; publicUrl(): string }> = (
  app,
  context,
  { version, publicUrl },
) => {
  const { services } = context;
  const seats = new Seats(services);
  let toolset: Toolset | undefined;

  async function handle(
    { id: requestId, method, raw, body }: RouteRequest,
    reply: FastifyReply,
  ): Promise<FastifyReply> {
    if (!isAllowedOrigin(header(raw, 'origin'), publicUrl()))
      return refuse(reply, 403, 'Origin: a web page must be on this arena, or on localhost.');
    if (method !== 'POST')
      return refuse(reply.header('allow', 'POST'), 405, 'Use POST: there is no stream or session.');

    const message = readMessage(body);
    const caller = callerOf(context, raw);
    const callsTool = 'method' in message && message.method === 'tools/call' && 'id' in message;
    await authenticate(services, caller, callsTool, reply);
    if (message instanceof ArenaError) return refuse(reply, 400, message.message, RPC.parseError);

    const signal = hangUpSignal(reply.raw, context.closing);
    const call: Call = { services, caller, requestId, hangUp: () => signal };
    // The SDK and the tools load on the first request, so an arena that no model uses does not pay for them.
    const { respond, toolsetOf } = await import('./protocol.ts');
    toolset ??= toolsetOf(services);
    const { response, usedTool } = await respond(raw, message, { call, seats }, toolset, version);
    // A tool counts its own call against the limit, so a call that reached none has not been counted yet.
    if (callsTool && !usedTool) await services.auth.agent(caller);

    const type = response.headers.get('content-type');
    if (type) reply.type(type);
    return reply.code(response.status).send((await response.text()) || undefined);
  }

  addRoute(app, context, CONTRACT, handle);
  for (const method of ['GET', 'DELETE']) addRoute(app, context, { ...NOT_OFFERED, method }, handle);
  return {};
};

/** A request holds one message, because MCP has dropped batches. */
function readMessage(body: unknown): object | ArenaError {
  try {
    return jsonBody(body);
  } catch (error) {
    if (error instanceof ArenaError) return error;
    throw error;
  }
}

function refuse(
  reply: FastifyReply,
  status: number,
  message: string,
  code: number = RPC.serverError,
): FastifyReply {
  return reply.code(status).send(rpcError(code, message));
}
