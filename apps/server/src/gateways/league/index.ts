import { statusOf } from '@agent-arena/api';
import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import type { Door } from '../../http/door.ts';
import { requestError } from '../../http/errors.ts';
import { closeGently } from '../../http/request.ts';
import type { LeagueSettings } from './manager/conductor.ts';
import { ManagerDesk, SERVED } from './manager/desk.ts';
import { MAX_MESSAGE_BYTES, METHODS } from './wire/methods.ts';
import { answerTo, readCall, RpcFault } from './wire/rpc.ts';

export { checkPlayer } from './player/check.ts';
export { runPlayer } from './player/lone-player.ts';
export { runReferee } from './referee/lone-referee.ts';

const rpc = { jsonrpc: z.literal('2.0'), id: z.union([z.string(), z.number(), z.null()]) };
const CONTRACT = {
  tag: 'Leagues',
  method: 'POST',
  status: 200,
  access: 'newcomer',
  input: z.object({ ...rpc, method: z.enum(SERVED.map((type) => METHODS[type])), params: z.looseObject({}) }),
  output: z.object({
    ...rpc,
    result: z.looseObject({}).optional(),
    error: z.object({ code: z.int(), message: z.string() }).optional(),
  }),
} as const;

/** The league.v2 manager. Despite the path, this is not the Model Context Protocol. */
export function mountLeague(app: FastifyInstance, door: Door, settings: LeagueSettings): void {
  const { services } = door;
  const desk = new ManagerDesk(services, settings);
  for (const [url, which] of [
    ['/mcp', 'the newest league'],
    ['/leagues/:leagueId/mcp', 'one league'],
  ] as const) {
    door.routes.push({
      ...CONTRACT,
      path: url,
      refusal: CONTRACT.output,
      summary: `league.v2 over JSON-RPC, for ${which}`,
    });
    app.post<{ Params: { leagueId?: string } }>(url, {
      bodyLimit: MAX_MESSAGE_BYTES,
      async handler({ body, params, raw }) {
        await services.gate.classroom(door.callerOf(raw));
        const call = readCall(String(body ?? ''), SERVED);
        return answerTo(call, await desk.answer(call, params.leagueId));
      },
      errorHandler(failure, request, reply) {
        if (!request.raw.complete) closeGently(request.raw);
        if (failure instanceof RpcFault) return void reply.code(200).send(failure.body);
        const error = requestError(failure, services.runtime.log);
        const message =
          error.code === 'PAYLOAD_TOO_LARGE'
            ? `A message may be ${MAX_MESSAGE_BYTES} bytes at most.`
            : error.message;
        if (typeof error.details.retryAfter === 'number')
          reply.header('retry-after', error.details.retryAfter);
        reply.code(statusOf(error)).send(new RpcFault(statusOf(error) < 500 ? -32600 : -32603, message).body);
      },
    });
  }
}
