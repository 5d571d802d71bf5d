import { once } from 'node:events';
import { WebSocket } from 'ws';
import { z } from 'zod';
import { Http, Refused } from '../harness/http.ts';

const ROUTES = {
  engagements: ['GET', '/api/agents/me/matches'],
  join: ['POST', '/api/games/:game/join'],
  leave: ['DELETE', '/api/games/:game/join'],
  turn: ['GET', '/api/matches/:matchId/turn'],
  move: ['POST', '/api/matches/:matchId/moves'],
  resign: ['POST', '/api/matches/:matchId/resign'],
} as const;

export type Call = keyof typeof ROUTES;
export type Input = Record<string, unknown>;

/** The calls that play a game, to one node. A refusal is a `Refused`; any other error is a lost connection. */
export interface Transport {
  call(name: Call, input: Input): Promise<unknown>;
  close(): void;
}

export function httpTransport(url: string, key: string): Transport {
  const http = new Http(url, { 'x-agent-key': key });
  return {
    call(name, input) {
      const [method, pattern] = ROUTES[name];
      const path = pattern.replace(/:(\w+)/, (_, field: string) => String(input[field]));
      return method === 'POST' ? http.post(path, input) : http.call(method, path);
    },
    close: () => http.close(),
  };
}

const reply = z.object({
  id: z.number().nullable(),
  result: z.object({ data: z.object({ json: z.unknown() }) }).optional(),
  error: z.object({ json: z.looseObject({ data: z.looseObject({ httpStatus: z.number() }) }) }).optional(),
});

/** tRPC over a WebSocket, without the SDK, which keeps its acknowledgements to itself. */
export function socketTransport(url: string, key: string): Transport {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/trpc`, { headers: { 'x-agent-key': key } });
  const calls = new Map<number | null, { resolve(value: unknown): void; reject(error: Error): void }>();
  const opened = once(socket, 'open');
  let lastId = 0;
  socket.on('error', () => undefined);
  socket.on('close', () => calls.forEach(({ reject }) => reject(new Error('The socket closed'))));
  socket.on('message', (data: Buffer) => {
    if (String(data) === 'PING') return socket.send('PONG');
    const { id, result, error } = reply.parse(JSON.parse(String(data)));
    if (error) calls.get(id)?.reject(new Refused('tRPC', error.json.data.httpStatus, JSON.stringify(error)));
    else calls.get(id)?.resolve(result?.data.json);
    calls.delete(id);
  });
  return {
    async call(name, input) {
      await opened;
      return new Promise((resolve, reject) => {
        const method = ROUTES[name][0] === 'GET' ? 'query' : 'mutation';
        calls.set(++lastId, { resolve, reject });
        const frame = { id: lastId, method, params: { path: `play.${name}`, input: { json: input } } };
        socket.send(JSON.stringify(frame), (error) => error && reject(error));
      });
    },
    close: () => socket.terminate(),
  };
}
