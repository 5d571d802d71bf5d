import type { IncomingMessage } from 'node:http';
import type { Services } from '@agent-arena/api';
import { ArenaError, type Caller } from '@agent-arena/core';
import type { FastifyReply } from 'fastify';
import { bearerOf, type Door } from '../../http/door.ts';

const LOOPBACK = ['localhost', '127.0.0.1', '[::1]'];
const CHALLENGE = 'Bearer realm="Agent Arena"';

/** The protocol requires this check of web pages. Desktop clients send no origin, or one with a scheme of their own. */
export function isWelcome(origin: string | undefined, publicUrl: string): boolean {
  if (origin === undefined) return true;
  if (!URL.canParse(origin)) return false;
  const url = new URL(origin);
  return (
    !/^https?:$/.test(url.protocol) ||
    LOOPBACK.includes(url.hostname) ||
    url.origin === new URL(publicUrl).origin
  );
}

export function callerOf(door: Door, request: IncomingMessage): Caller {
  const caller = door.callerOf(request);
  return { ...caller, key: bearerOf(request) ?? caller.key };
}

/** A tool's operations count against the limit themselves, so that a move that is due is never throttled. */
export async function admit(
  { gate }: Services,
  caller: Caller,
  callsTool: boolean,
  reply: FastifyReply,
): Promise<void> {
  try {
    await (callsTool ? gate.player(caller, () => Promise.resolve()) : gate.agent(caller));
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
