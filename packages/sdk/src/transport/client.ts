import type { ArenaRouter } from '@agent-arena/protocols';
import {
  createTRPCClient,
  httpLink,
  splitLink,
  TRPCClientError,
  type TRPCClient,
  type TRPCLink,
} from '@trpc/client';
import { observable } from '@trpc/server/observable';
import superjson, { type SuperJSONResult } from 'superjson';
import { ArenaError } from '../errors.ts';
import { Socket } from './socket.ts';

export type Client = TRPCClient<ArenaRouter>;

export interface Endpoint {
  url: string;
  key?: string;
  adminToken?: string;
  fetch?: typeof fetch;
}

const HTTP_TIMEOUT_MS = 15_000;

/** Play and subscriptions share one WebSocket. The rest goes over HTTP, which server rendering can replace. */
export function createClient({ url, key, adminToken, fetch: send }: Endpoint): Client {
  const headers = { ...(key && { 'x-agent-key': key }), ...(adminToken && { 'x-admin-token': adminToken }) };
  const timed: typeof fetch = (input, init) =>
    (send ?? fetch)(input, { ...init, signal: AbortSignal.timeout(HTTP_TIMEOUT_MS) });
  return createTRPCClient<ArenaRouter>({
    links: [
      splitLink({
        condition: ({ type, path }) =>
          type === 'subscription' || path.startsWith('play.') || path === 'practice.move',
        true: socketLink(`${url.replace(/^http/, 'ws')}/trpc`, { key, adminToken }),
        false: httpLink({ url: `${url}/trpc`, transformer: superjson, headers, fetch: timed }),
      }),
    ],
  });
}

function socketLink(url: string, connectionParams: object): TRPCLink<ArenaRouter> {
  let socket: Socket | undefined;
  const decode = (value: unknown): object => superjson.deserialize(value as SuperJSONResult);
  return () =>
    ({ op: { type, path, input, signal } }) =>
      observable((observer) => {
        if (!socket || socket.closed) socket = new Socket(url, connectionParams);
        const lost = (cause: Error): void => observer.error(TRPCClientError.from(cause));
        const cancel = socket.request(
          type,
          { path, input: superjson.serialize(input) },
          {
            lost,
            answer(message) {
              if ('error' in message)
                return observer.error(TRPCClientError.from({ error: decode(message.error) }));
              const { result } = message;
              if (result.type === 'data')
                observer.next({ result: { type: 'data', data: decode(result.data) } });
              if (result.type === 'stopped' || type !== 'subscription') observer.complete();
            },
          },
        );
        const abort = (): void => lost(new Error('aborted'));
        signal?.addEventListener('abort', abort);
        return () => {
          signal?.removeEventListener('abort', abort);
          cancel();
        };
      });
}

/** The server's refusal, or UNREACHABLE for any failure that carries none. */
export function toArenaError(error: unknown, url: string): ArenaError {
  if (error instanceof ArenaError) return error;
  const data = error instanceof TRPCClientError ? (error as TRPCClientError<ArenaRouter>).data : undefined;
  if (data?.error) return new ArenaError(data.error, (error as Error).message, data.details);
  let cause = error;
  while (cause instanceof Error && cause.cause instanceof Error) cause = cause.cause;
  const why = cause instanceof Error ? cause.message || ('code' in cause && cause.code) : cause;
  return new ArenaError('UNREACHABLE', `No arena answers at ${url} (${String(why)}).`, {}, { cause });
}
