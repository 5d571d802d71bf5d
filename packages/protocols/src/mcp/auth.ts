import type { IncomingMessage } from 'node:http';
import type { Services } from '@agent-arena/api';
import { bearerOf, type GatewayContext } from '@agent-arena/api/http';
import { ArenaError, type Caller } from '@agent-arena/core';
import type { FastifyReply } from 'fastify';

const LOOPBACK = ['localhost', '127.0.0.1', '[::1]'];
const CHALLENGE = 'Bearer realm="Agent Arena"';

/**
 * MCP requires this check of requests from web pages. Desktop clients send no origin, or one with a scheme of their
 * own.
 */
export function isAllowedOrigin(origin: string | undefined, publicUrl: string): boolean {
  if (origin === undefined) return true;
  if (!URL.canParse(origin)) return false;
  const url = new URL(origin);
  return (
    !/^https?:$/.test(url.protocol) ||
    LOOPBACK.includes(url.hostname) ||
    url.origin === new URL(publicUrl).origin
  );
}

export function callerOf(context: GatewayContext, request: IncomingMessage): Caller {
  const caller = context.callerOf(request);
  return { ...caller, key: bearerOf(request) ?? caller.key };
}

/** A tool's operations count against the limit themselves, so that a move that is due is never throttled. */
export async function authenticate(
  { auth }: Services,
  caller: Caller,
  callsTool: boolean,
  reply: FastifyReply,
): Promise<void> {
  try {
    await (callsTool ? auth.player(caller, () => Promise.resolve()) : auth.agent(caller));
  } catch (error) {
    const code = error instanceof ArenaError ? error.code : undefined;
    if (code === 'INVALID_KEY') reply.header('www-authenticate', `${CHALLENGE}, error="invalid_token"`);
    if (code !== 'MISSING_KEY') throw error;
    reply.header('www-authenticate', CHALLENGE);
    throw new ArenaError(
      code,
      'Send your API key as "Authorization: Bearer KEY". POST /api/agents gives one.',
    );
  }
}
