import { mountRest, mountTrpc, openApiDocument, type Services } from '@agent-arena/api';
import { createGatewayContext } from '@agent-arena/api/http';
import { warnOfChangedRules, withServices } from '@agent-arena/core';
import { arenaRouter, PROTOCOLS } from '@agent-arena/protocols';
import manifest from '../../../package.json' with { type: 'json' };
import { mountBackup } from './backup/route.ts';
import { closeHost, createHost, localUrl, openHost } from './http/host.ts';
import { mountSite } from './http/site.ts';
import { mountMetrics } from './metrics/registry.ts';
import { coreOf, type ServerParts } from './parts.ts';

export interface RunningServer {
  /** Where it listens, as seen from this machine. */
  url: string;
  /** Null when SSH is off. */
  sshPort: number | null;
  services: Services;
  /** Every HTTP route, as its method and pattern. */
  served: string[];
  /** Lets requests in flight finish. The database stays open: it belongs to the caller. */
  close(): Promise<void>;
}

/** The composition root: it makes the services, mounts the gateways, and starts them in order. */
export async function startServer(parts: ServerParts): Promise<RunningServer> {
  const { settings, secrets, site } = parts;
  const { version } = manifest;
  const publicUrl = (): string => settings.publicUrl ?? localUrl(app);

  const core = coreOf(parts, publicUrl);
  let document: ReturnType<Services['openApi']> | undefined;
  const services: Services = {
    ...withServices(core, settings),
    openApi: () => (document ??= openApiDocument(context.routes, { version, url: publicUrl() })),
  };
  const stopSweeping = core.tickets.startSweeping();
  const stopReviewing = services.flags.startReviewing();

  const context = createGatewayContext(services, settings.trustProxy);
  const app = createHost(context, settings);
  const served: string[] = [];
  app.addHook(
    'onRoute',
    ({ method, url }) => void served.push(...[method].flat().map((each) => `${each} ${url}`)),
  );
  const setup = { ...settings, ...secrets, version, publicUrl, localUrl: () => localUrl(app) };
  const protocols = PROTOCOLS.map((mount) => mount(app, context, setup));
  mountRest(
    app,
    context,
    protocols.flatMap(({ routes = [] }) => routes),
  );
  mountTrpc(app, context, arenaRouter);
  mountMetrics(app, context);
  mountBackup(app, context, parts);
  if (site) mountSite(app, context, site, publicUrl);

  async function close(): Promise<void> {
    services.lobby.today.stop();
    for (const protocol of protocols) protocol.stop?.();
    stopSweeping();
    stopReviewing();
    await core.webhookSender.stop();
    await closeHost(app, context);
  }

  try {
    await core.bans.load();
    await services.lobby.today.recall();
    await core.runtime.cluster.join((afterOutage) => core.runner.recover(afterOutage));
    await warnOfChangedRules(core);
    for (const protocol of protocols) await protocol.load?.();
    await openHost(app, settings, 'ARENA_PORT');
    await core.webhookSender.start();
    await core.runtime.cluster.start();
    for (const protocol of protocols) await protocol.start?.();
    return { url: localUrl(app), sshPort: context.ports.get('ssh') ?? null, services, served, close };
  } catch (error) {
    await close();
    throw error;
  }
}
