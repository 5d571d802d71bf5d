import { statusOf } from '@agent-arena/api';
import type { ArenaError, ErrorCode } from '@agent-arena/core';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { z } from 'zod';
import { header, MAX_BODY_BYTES, type Door } from '../../http/door.ts';
import { requestError } from '../../http/errors.ts';
import { jsonBody } from '../../http/json-body.ts';
import { closeGently } from '../../http/request.ts';
import { GROUP_ROUTES } from './group-routes.ts';
import { HOST_ROUTES } from './host-routes.ts';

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
  const { rooms, gate, runtime } = door.services;
  for (const prefix of ['/api', '/rooms/:roomId/api']) {
    for (const route of [...GROUP_ROUTES, ...HOST_ROUTES]) {
      const { method, summary, input } = route;
      const [url, forHost] = [prefix + route.path, HOST_ROUTES.includes(route)];
      const tag = prefix === '/api' ? 'Undercover' : 'Undercover, in another room';
      door.routes.push({
        tag,
        method,
        path: url,
        summary,
        input,
        status: 200,
        access: forHost ? 'operator' : 'newcomer',
        output: envelope,
        refusal: envelope,
      });
      app.route<{ Params: { roomId?: string }; Querystring: Record<string, unknown> }>({
        method,
        url,
        async handler({ raw, params, query, body }) {
          const caller = door.callerOf(raw);
          if (forHost) gate.operator(caller);
          const claim = (name: string) => ({
            name,
            token: header(raw, 'x-group-token'),
            address: caller.address,
          });
          const visit = {
            room: await rooms.get(params.roomId),
            claim,
            bytes: body instanceof Buffer ? body : Buffer.alloc(0),
          };
          const [data, message = 'ok'] = await route.run(visit, {
            ...query,
            ...(route.takesFile ? {} : jsonBody(body)),
          });
          return { code: 200, message, data };
        },
        errorHandler(error, request, reply) {
          if (!request.raw.complete) closeGently(request.raw);
          refuse(reply, requestError(error, runtime.log));
        },
      });
    }
  }
}

function refuse(reply: FastifyReply, error: ArenaError): void {
  const { zh, ...details } = error.details;
  const code = STATUS[error.code] ?? (statusOf(error) < 500 ? 400 : statusOf(error));
  reply.code(code).send({ code, message: zh ?? MESSAGES[error.code] ?? '服务器内部错误', data: details });
}
