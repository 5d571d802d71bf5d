import { statusOf } from '@agent-arena/api';
import type { ArenaError } from '@agent-arena/core';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { z } from 'zod';
import type { Door } from '../../http/door.ts';
import { RPC, rpcAnswer, rpcError, rpcHead } from '../../http/json-rpc.ts';
import { addRoute } from '../../http/route.ts';
import type { LeagueSettings } from './manager/conductor.ts';
import { ManagerDesk, SERVED } from './manager/desk.ts';
import { MAX_MESSAGE_BYTES, METHODS } from './wire/methods.ts';

export { checkPlayer } from './lone/check.ts';
export type { LoneSettings } from './lone/membership.ts';
export { runPlayer } from './lone/player.ts';
export { runReferee } from './lone/referee.ts';

const CONTRACT = {
  tag: 'Leagues',
  method: 'POST',
  access: 'newcomer',
  input: rpcHead.extend({ method: z.enum(SERVED.map((type) => METHODS[type])), params: z.looseObject({}) }),
  output: rpcAnswer,
  refusal: rpcAnswer,
  refuse,
  bodyLimit: MAX_MESSAGE_BYTES,
} as const;

/** The league.v2 manager. Despite the path, this is not the Model Context Protocol. */
export function mountLeague(app: FastifyInstance, door: Door, settings: LeagueSettings): void {
  const { services } = door;
  const desk = new ManagerDesk(services, settings);
  for (const [path, which] of [
    ['/mcp', 'the newest league'],
    ['/leagues/:leagueId/mcp', 'one league'],
  ] as const) {
    const summary = `league.v2 over JSON-RPC, for ${which}`;
    addRoute(app, door, { ...CONTRACT, path, summary }, async ({ body, params, raw }) => {
      await services.gate.classroom(door.callerOf(raw));
      return desk.respond(String(body ?? ''), params.leagueId);
    });
  }
}

function refuse(reply: FastifyReply, error: ArenaError): FastifyReply {
  const status = statusOf(error);
  const message =
    error.code === 'PAYLOAD_TOO_LARGE'
      ? `A message may be ${MAX_MESSAGE_BYTES} bytes at most.`
      : error.message;
  return reply.code(status).send(rpcError(status < 500 ? RPC.invalidRequest : RPC.internalError, message));
}
