import { existsSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pathOf, type GatewayContext } from '@agent-arena/api/http';
import { arenaRouter } from '@agent-arena/protocols';
import { fetchRequestHandler } from '@trpc/server/adapters/fetch';
import type { FastifyInstance } from 'fastify';

export type Site = (request: IncomingMessage, response: ServerResponse) => void;

/** The built site, which the build puts beside the bundle. Undefined when running from source. */
export async function loadSite(): Promise<Site | undefined> {
  const url = new URL('./site/handler.js', import.meta.url);
  return existsSync(url) ? ((await import(url.href)) as { handler: Site }).handler : undefined;
}

/** Gives the site every GET that no gateway claims. It renders from the API in process, outside any limit. */
export function mountSite(
  app: FastifyInstance,
  context: GatewayContext,
  site: Site,
  publicUrl: () => string,
): void {
  app.route({
    method: ['GET', 'HEAD'],
    url: '/*',
    handler(request, reply) {
      const path = pathOf(request.url);
      const owned = context.ownedPaths.some(({ pattern }) => pattern.test(path));
      if (owned || /^\/api(\/|$)/.test(path)) return reply.callNotFound();
      const caller = { address: context.callerOf(request.raw).address, internal: true };
      const fetch: typeof globalThis.fetch = (input, init) =>
        fetchRequestHandler({
          endpoint: '/trpc',
          req: new Request(input, init),
          router: arenaRouter,
          createContext: () => ({ services: context.services, caller }),
        });
      request.raw.url = request.url.replace(/^\/+/, '/');
      reply.hijack();
      site(Object.assign(request.raw, { arena: { url: publicUrl(), fetch } }), reply.raw);
    },
  });
}
