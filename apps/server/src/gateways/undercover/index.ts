import { statusOf } from '@agent-arena/api';
import type { Room } from '@agent-arena/competitions';
import type { ArenaError, ErrorCode } from '@agent-arena/core';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { z } from 'zod';
import { header, MAX_BODY_BYTES, type Door } from '../../http/door.ts';
import { jsonBody } from '../../http/json-body.ts';
import { addRoute, type RouteRequest } from '../../http/route.ts';
import { GROUP_ROUTES } from './group-routes.ts';
import { HOST_ROUTES } from './host-routes.ts';
import type { Route } from './route.ts';

const envelope = z.object({
  code: z.int().describe('The HTTP status'),
  message: z.string(),
  data: z.looseObject({}),
});

/** Any other refusal of an action is a 400. */
const STATUS: Partial<Record<ErrorCode, number>> = {
  NOT_FOUND: 404,
  INVALID_ADMIN_TOKEN: 403,
  NOT_YOUR_MATCH: 403,
  PAYLOAD_TOO_LARGE: 413,
  RATE_LIMITED: 429,
};

/** For what is refused before a room is reached. */
const MESSAGES: Partial<Record<ErrorCode, string>> = {
  BAD_REQUEST: '请求无效：请求体必须是 UTF-8 编码的 JSON 对象',
  INVALID_ADMIN_TOKEN: '主持人令牌（X-Admin-Token）缺失或错误',
  PAYLOAD_TOO_LARGE: `请求体不能超过 ${MAX_BODY_BYTES} 字节`,
  RATE_LIMITED: '请求过于频繁，请一秒后重试',
  UNAVAILABLE: '数据库暂时不可用，请重试',
};

/** Undercover's polled HTTP protocol. No limit applies to a group's calls: a class polls from one address. */
export function mountUndercover(app: FastifyInstance, door: Door): void {
  for (const [prefix, tag] of [
    ['/api', 'Undercover'],
    ['/rooms/:roomId/api', 'Undercover, in another room'],
  ] as const) {
    for (const route of [...GROUP_ROUTES, ...HOST_ROUTES]) {
      const { method, path, summary, input } = route;
      const access = HOST_ROUTES.includes(route) ? 'operator' : 'newcomer';
      const contract = { tag, method, summary, input, output: envelope, refusal: envelope, refuse };
      addRoute(app, door, { ...contract, path: prefix + path, access }, async (request) => {
        const caller = door.callerOf(request.raw);
        if (access === 'operator') door.services.gate.operator(caller);
        return answer(route, await door.services.rooms.get(request.params.roomId), caller.address, request);
      });
    }
  }
}

async function answer(
  route: Route,
  room: Room,
  address: string,
  { raw, query, body }: RouteRequest,
): Promise<object> {
  const claim = (name: string) => ({ name, token: header(raw, 'x-group-token'), address });
  const input = { ...query, ...(route.takesFile ? {} : jsonBody(body)) };
  const [data, message = 'ok'] = await route.run({ room, claim, bytes: body ?? Buffer.alloc(0) }, input);
  return { code: 200, message, data };
}

function refuse(reply: FastifyReply, error: ArenaError): FastifyReply {
  const { zh, ...details } = error.details;
  const code = STATUS[error.code] ?? (statusOf(error) < 500 ? 400 : statusOf(error));
  return reply
    .code(code)
    .send({ code, message: zh ?? MESSAGES[error.code] ?? '服务器内部错误', data: details });
}
