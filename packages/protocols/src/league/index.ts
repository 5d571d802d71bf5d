import { provide, type MountProtocol } from '@agent-arena/api';
import { addRoute, RPC, rpcAnswer, rpcError, rpcHead } from '@agent-arena/api/http';
import { statusOf, type ArenaError } from '@agent-arena/core';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { LeagueV2 } from './leagues.ts';
import { Manager, SERVED } from './manager/manager.ts';
import { routes } from './operations.ts';
import { MAX_MESSAGE_BYTES, METHODS } from './wire/methods.ts';

export { adviceOn, costliestFirst, type Advice } from './conformance/advice.ts';
export { procedures } from './operations.ts';
export { checkPlayer } from './standalone/check.ts';
export type { StandaloneSettings } from './standalone/membership.ts';
export { runPlayer } from './standalone/player.ts';
export { runReferee } from './standalone/referee.ts';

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
export const mount: MountProtocol<{ leagueRoundNoticeSec: number; publicUrl(): string }> = (
  app,
  context,
  setup,
) => {
  const services = provide(context, { leagueV2: new LeagueV2(context.services) });
  const manager = new Manager(services, {
    noticeSec: setup.leagueRoundNoticeSec,
    publicUrl: setup.publicUrl,
  });
  for (const [path, which] of [
    ['/mcp', 'the newest league'],
    ['/leagues/:leagueId/mcp', 'one league'],
  ] as const) {
    const summary = `league.v2 over JSON-RPC, for ${which}`;
    addRoute(app, context, { ...CONTRACT, path, summary }, async ({ body, params, raw }) => {
      await services.auth.classroom(context.callerOf(raw));
      return manager.respond(String(body ?? ''), params.leagueId);
    });
  }
  return { routes, load: () => services.leagueV2.newest() };
};

function refuse(reply: FastifyReply, error: ArenaError): FastifyReply {
  const status = statusOf(error);
  const message =
    error.code === 'PAYLOAD_TOO_LARGE'
      ? `A message may be ${MAX_MESSAGE_BYTES} bytes at most.`
      : error.message;
  return reply.code(status).send(rpcError(status < 500 ? RPC.invalidRequest : RPC.internalError, message));
}
