// All that a running server offers by name: routes, pages, sockets, tRPC procedures, MCP tools and metrics.
import { on, once } from 'node:events';
import { WebSocket } from 'ws';
import type { Agent } from '../data/agents.ts';
import type { Json } from '../harness.ts';
import type { HeaderMap, Server } from '../server.ts';
import { captured } from './names.ts';
import {
  answeringRoutes,
  documentedRoutes,
  openingSockets,
  sitePages,
  socketPaths,
  type Samples,
} from './routes.ts';

/** Each kind, with the fewest names that a release can have. */
export const SERVED_KINDS = {
  'routes in the OpenAPI document': 100,
  routes: 120,
  'site pages': 30,
  'WebSocket paths': 3,
  'tRPC procedures': 60,
  'MCP tools and their arguments': 20,
  metrics: 40,
};

type Kind = keyof typeof SERVED_KINDS;

/** For each kind, the release's names and the way to list those of another server. */
export type Served = Record<Kind, { released: string[]; list(server: Server): Promise<string[]> }>;

export async function readServed(
  release: Server,
  agent: Agent,
  admin: HeaderMap,
  samples: Samples,
): Promise<Served> {
  const [routes, sockets, procedures] = await Promise.all([
    documentedRoutes(release),
    socketPaths(release),
    routerProcedures(release),
  ]);
  const kind = async (list: Served[Kind]['list']) => ({ list, released: await list(release) });
  return {
    'routes in the OpenAPI document': await kind(documentedRoutes),
    routes: await kind((server) => answeringRoutes(server, routes, samples)),
    'site pages': await kind((server) => answeringRoutes(server, sitePages(release), samples)),
    'WebSocket paths': await kind((server) => openingSockets(server, sockets, agent.key)),
    'tRPC procedures': { released: procedures, list: (server) => knownProcedures(server, procedures) },
    'MCP tools and their arguments': await kind((server) => mcpTools(server, agent)),
    metrics: await kind((server) => metrics(server, admin)),
  };
}

/** A server does not list its procedures, so they are read from the release's router, as `query health`. */
function routerProcedures({ build }: Server): Promise<string[]> {
  return build.evaluate(
    `Object.entries((await import('@agent-arena/api')).arenaRouter._def.procedures)
      .map(([path, { _def }]) => _def.type + ' ' + path)`,
    '--import=tsx',
    '--conditions=@agent-arena/source',
  );
}

/** Calls each procedure with no key and no input. One that exists answers, or refuses for another cause. */
async function knownProcedures(server: Server, procedures: string[]): Promise<string[]> {
  const socket = new WebSocket(`${server.socketUrl}/trpc`);
  await once(socket, 'open');
  let calls = 0;

  async function isKnown(procedure: string): Promise<boolean> {
    const [method, path] = procedure.split(' ');
    const id = ++calls;
    socket.send(JSON.stringify({ id, method, params: { path } }));
    for await (const [frame] of on(socket, 'message', { close: ['close'] })) {
      const answer = String(frame) === 'PING' ? {} : JSON.parse(frame);
      if (answer.id === id) return answer.error?.json.data.error !== 'NOT_FOUND';
    }
    throw new Error(`The WebSocket closed at the ${procedure}.`);
  }

  try {
    if (await isKnown('query madeUp'))
      throw new Error('A procedure that does not exist was taken for one that does.');
    const known = [];
    for (const procedure of procedures) if (await isKnown(procedure)) known.push(procedure);
    return known;
  } finally {
    socket.terminate();
  }
}

/** Speaks a revision that the first release served, as a client of that time would. */
async function mcpTools(server: Server, { key }: Agent): Promise<string[]> {
  const headers = {
    authorization: `Bearer ${key}`,
    accept: 'application/json, text/event-stream',
    'mcp-protocol-version': '2025-06-18',
  };
  const body = await server.post('/api/mcp', { jsonrpc: '2.0', id: 1, method: 'tools/list' }, headers);
  // The protocol lets a server answer with an event stream.
  const { result } = typeof body === 'string' ? JSON.parse(captured(body, /^data: ?({.*)/gm).join('')) : body;
  return result.tools.flatMap(({ name, inputSchema }: Json) => [
    name,
    ...Object.keys(inputSchema.properties ?? {}).map((argument) => `${name}(${argument})`),
  ]);
}

/** The name of each series, alone and with each of its labels. A histogram's bucket bounds may change. */
async function metrics(server: Server, admin: HeaderMap): Promise<string[]> {
  return captured(await server.get('/metrics', admin), /^(\w+(?:{.*})?) /gm).flatMap((series) => {
    const [name = ''] = series.split('{');
    return [name, ...captured(series, /[{,](?!le=)(\w+="[^"]*")/g).map((label) => `${name}{${label}}`)];
  });
}
