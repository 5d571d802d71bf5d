import { provide, type MountProtocol } from '@agent-arena/api';
import { addRoute, header, jsonBody, MAX_BODY_BYTES, pathOf, type RouteRequest } from '@agent-arena/api/http';
import { statusOf, type ArenaError, type ErrorCode } from '@agent-arena/core';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { GROUP_ROUTES, TOKEN_PATHS } from './http/group-routes.ts';
import { HOST_ROUTES } from './http/host-routes.ts';
import type { Route } from './http/route.ts';
import { routes } from './operations.ts';
import type { Room } from './rooms/room.ts';
import { Rooms } from './rooms/rooms.ts';

export { continueSeries } from './rooms/host-actions.ts';
export { procedures } from './operations.ts';

const ROUTES = [...GROUP_ROUTES, ...HOST_ROUTES];

const groupToken = {
  type: 'apiKey',
  in: 'header',
  name: 'X-Group-Token',
  description: 'The token that registration gave the group. Only a room that requires tokens checks it.',
};

const envelopeOf = (data: z.ZodType): z.ZodType =>
  z.object({ code: z.int().describe('The HTTP status'), message: z.string(), data });
const refusal = envelopeOf(
  z.looseObject({ lines: z.array(z.int()).optional().describe("A word list's bad lines") }),
);

/**
 * Another room owns everything under its prefix. The default room shares /api with the native API, so it owns only
 * the first segments of its routes, and /api/report, which some of its clients call although no route serves it.
 */
const SEGMENTS = new Set(['report', ...ROUTES.map(({ path }) => path.split('/')[1])]);
const OWNED = new RegExp(`^/(?:rooms/[^/]*/api|api/(?:${[...SEGMENTS].join('|')}))(?:/|$)`);

/** Any other refusal of an action is a 400. */
const STATUS: Partial<Record<ErrorCode, number>> = {
  NOT_FOUND: 404,
  INVALID_ADMIN_TOKEN: 403,
  NOT_YOUR_MATCH: 403,
  PAYLOAD_TOO_LARGE: 413,
  RATE_LIMITED: 429,
};

/** The messages for errors that are raised before a room is reached, and so have no Chinese text. */
const MESSAGES: Partial<Record<ErrorCode, string>> = {
  BAD_REQUEST: '请求无效：请求体必须是 UTF-8 编码的 JSON 对象',
  INVALID_ADMIN_TOKEN: '主持人令牌（X-Admin-Token）缺失或错误',
  PAYLOAD_TOO_LARGE: `请求体不能超过 ${MAX_BODY_BYTES} 字节`,
  RATE_LIMITED: '请求过于频繁，请一秒后重试',
  UNAVAILABLE: '数据库暂时不可用，请重试',
};

/** Undercover's polled HTTP protocol. No limit applies to a group's calls: a class polls from one address. */
export const mount: MountProtocol<{ roomReadySec: number }> = (app, context, { roomReadySec }) => {
  const { rooms } = provide(context, { rooms: new Rooms(context.services, roomReadySec) });
  context.ownedPaths.push({ pattern: OWNED, refuse: refuseUnrouted });
  for (const [prefix, tag] of [
    ['/api', 'Undercover'],
    ['/rooms/:roomId/api', 'Undercover, in another room'],
  ] as const) {
    for (const route of ROUTES) {
      const { method, path, summary, input, data, takesFile } = route;
      const access = HOST_ROUTES.includes(route) ? 'operator' : 'newcomer';
      const takesToken = prefix !== '/api' && TOKEN_PATHS.includes(path);
      const contract = {
        tag,
        method,
        summary,
        input,
        output: envelopeOf(data),
        refusal,
        refuse,
        securitySchemes: { groupToken },
        ...(takesToken && { credentials: { schemes: ['groupToken'] as const, required: false } }),
        ...(takesFile && { bodyType: 'text/plain' }),
      };
      addRoute(app, context, { ...contract, path: prefix + path, access }, async (request) => {
        const caller = context.callerOf(request.raw);
        if (access === 'operator') context.services.auth.operator(caller);
        return answer(route, await rooms.get(request.params.roomId), caller.address, request);
      });
    }
  }
  return { routes, load: () => rooms.load() };
};

async function answer(
  route: Route,
  room: Room,
  address: string,
  { raw, query, body }: RouteRequest,
): Promise<object> {
  const claim = (name: string) => ({ name, token: header(raw, 'x-group-token'), address });
  const input = { ...query, ...(route.takesFile ? {} : jsonBody(body)) };
  const call = { room, claim, isHost: HOST_ROUTES.includes(route), bytes: body ?? Buffer.alloc(0) };
  const [data, message = 'ok'] = await route.run(call, input);
  return { code: 200, message, data };
}

function refuse(reply: FastifyReply, error: ArenaError): FastifyReply {
  const { zh, ...details } = error.details;
  const code = STATUS[error.code] ?? (statusOf(error) < 500 ? 400 : statusOf(error));
  return reply
    .code(code)
    .send({ code, message: zh ?? MESSAGES[error.code] ?? '服务器内部错误', data: details });
}

/** No message repeats the path, since a client takes any message with 成功 in it for a success. */
function refuseUnrouted(reply: FastifyReply, error: ArenaError): FastifyReply {
  const send = (code: number, message: string): FastifyReply =>
    reply.code(code).send({ code, message, data: {} });
  if (error.code === 'BAD_REQUEST') return send(400, '请求无效：请检查网址及其编码');
  if (error.code !== 'NOT_FOUND') return refuse(reply, error);
  const asked = pathOf(reply.request.url).replace(/^(?:\/rooms\/[^/]*)?\/api|\/$/g, '');
  const method = ROUTES.find(({ path }) => path === asked)?.method;
  if (!method || method === reply.request.method) return send(404, '接口不存在，请检查网址');
  reply.header('allow', method);
  return send(405, `请求方法错误：此接口须用 ${method}`);
}
