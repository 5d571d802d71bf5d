// HTTP routes, site pages and WebSocket paths. Each is found in the release, and then called on both servers.
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { WebSocket } from 'ws';
import type { Server } from '../server.ts';
import { captured } from './names.ts';

/** Something that exists, for the parameter that follows each of these path segments. */
export type Samples = Record<string, string>;

/** Routes as `GET /api/matches/{}`: the name of a parameter is nothing that a client depends on. */
export async function documentedRoutes(server: Server): Promise<string[]> {
  const paths: Record<string, object> = (await server.get('/api/openapi.json')).paths;
  return Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method.toUpperCase()} ${path.replace(/{\w+}/g, '{}')}`),
  );
}

/** The routes in the manifest that SvelteKit built for the release. */
export function sitePages({ build }: Server): string[] {
  const folder = join(build.root, 'dist/site/server');
  const manifests = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => /manifest.*\.js$/.test(name))
    .map((name) => readFileSync(join(folder, name), 'utf8'));
  return captured(manifests.join('\n'), /\bid: "(\/.*)"/g).map((id) => `GET ${id.replace(/\[\w+\]/g, '{}')}`);
}

/**
 * Calls each route without credentials, so that nothing changes, and lists those that are there.
 * A route that succeeds is listed a second time, so that it may not turn into a refusal either.
 */
export async function answeringRoutes(server: Server, routes: string[], samples: Samples): Promise<string[]> {
  const answering = [];
  for (const route of routes) {
    const [method = '', pattern = ''] = route.split(' ');
    const path = pattern.replace(/([\w-]*)\/{}/g, (_, before: string) => `${before}/${samples[before] ?? 1}`);
    const response = await server.send(method, path, {}, ['POST', 'PUT'].includes(method) ? {} : undefined);
    await response.body?.cancel();
    if (response.status < 500 && ![404, 405].includes(response.status)) answering.push(route);
    if (response.ok) answering.push(`${route}, with a success`);
  }
  return answering;
}

/** The release names its WebSocket paths when it refuses another. */
export async function socketPaths(release: Server): Promise<string[]> {
  return captured((await refusalOfUpgrade(release, '/nowhere', '')) ?? '', / (\/[\w/]+)/g);
}

export async function openingSockets(server: Server, paths: string[], key: string): Promise<string[]> {
  const refusals = await Promise.all(paths.map((path) => refusalOfUpgrade(server, path, key)));
  return paths.filter((_, index) => refusals[index] === null);
}

/** The body of the refusal, or null if the WebSocket opened. */
async function refusalOfUpgrade(server: Server, path: string, key: string): Promise<string | null> {
  const socket = new WebSocket(server.socketUrl + path, { headers: { authorization: `Bearer ${key}` } });
  const refusal = await Promise.race([
    once(socket, 'open').then(() => null),
    once(socket, 'unexpected-response').then(([, response]) => text(response as IncomingMessage)),
  ]);
  socket.on('error', () => undefined).terminate();
  return refusal;
}
