import { once } from 'node:events';
import type { ArenaRouter } from '@agent-arena/protocols';
import {
  createTRPCClient,
  createWSClient,
  httpBatchLink,
  httpLink,
  wsLink,
  type TRPCClient,
  type TRPCLink,
} from '@trpc/client';
import superjson from 'superjson';
import { onTestFinished } from 'vitest';
import { WebSocket, type ClientOptions } from 'ws';
import { Inbox } from './inbox.ts';
import type { TestArena } from './test-arena.ts';

export const TRANSPORTS = ['httpLink', 'httpBatchLink', 'wsLink'] as const;
export type Transport = (typeof TRANSPORTS)[number];
export type Client = TRPCClient<ArenaRouter>;
type Secrets = { key?: string; adminToken?: string };
type Json = ReturnType<typeof JSON.parse>;

/** The stock client. */
export function connect({ url }: TestArena, transport: Transport, secrets: Secrets = {}): Client {
  return createTRPCClient<ArenaRouter>({ links: [linkTo(`${url}/trpc`, transport, secrets)] });
}

function linkTo(url: string, transport: Transport, secrets: Secrets): TRPCLink<ArenaRouter> {
  if (transport !== 'wsLink') {
    const headers = { 'x-agent-key': secrets.key ?? '', 'x-admin-token': secrets.adminToken ?? '' };
    return { httpLink, httpBatchLink }[transport]({ url, headers, transformer: superjson });
  }
  const client = createWSClient({
    url: url.replace('http', 'ws'),
    WebSocket: WebSocket as unknown as typeof globalThis.WebSocket,
    connectionParams: secrets,
    retryDelayMs: () => 20,
  });
  onTestFinished(() => client.close());
  return wsLink<ArenaRouter>({ client, transformer: superjson });
}

/** An observer to subscribe with, which keeps what it is told. */
export function observe() {
  const inbox = new Inbox<Json>();
  let end: (error?: unknown) => void;
  /** With the error, if there was one. */
  const ended = new Promise((resolve) => (end = resolve)).finally(() => inbox.end());
  return {
    inbox,
    ended,
    onData: (value: unknown) => inbox.put(value),
    onError: (error: unknown) => end(error),
    onComplete: () => end(),
  };
}

/** A WebSocket without a client, for frames that no client would send. */
export async function bareSocket({ url }: TestArena, options: ClientOptions = {}) {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/trpc`, options);
  const replies = new Inbox<Json>();
  socket.on('message', (data: Buffer) => replies.put(JSON.parse(data.toString())));
  const closed = new Promise<number>((resolve) => socket.on('close', resolve)).finally(() => replies.end());
  onTestFinished(() => socket.terminate());
  await once(socket, 'open');
  const ask = (frame: unknown): Promise<Json> => {
    socket.send(typeof frame === 'string' || frame instanceof Buffer ? frame : JSON.stringify(frame));
    return replies.take();
  };
  return { socket, closed, ask };
}

/** The address of a query or a subscription over HTTP. */
export function pathTo(procedure: string, input: unknown): string {
  return `/trpc/${procedure}?input=${encodeURIComponent(superjson.stringify(input))}`;
}
