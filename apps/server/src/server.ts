import { openApiDocument, type Services } from '@agent-arena/api';
import {
  Desk,
  Flags,
  Leagues,
  Lobby,
  Practice,
  Rooms,
  Registry,
  startRankedRps,
} from '@agent-arena/competitions';
import manifest from '../../../package.json' with { type: 'json' };
import { mountBackup } from './backup/route.ts';
import { mountLeague } from './gateways/league/index.ts';
import { mountMana } from './gateways/mana/index.ts';
import { mountMcp } from './gateways/mcp/index.ts';
import { mountPlay } from './gateways/play/index.ts';
import { mountRest } from './gateways/rest/index.ts';
import { mountTrpc } from './gateways/trpc/index.ts';
import { mountUndercover } from './gateways/undercover/index.ts';
import { createDoor } from './http/door.ts';
import { closeHost, createHost, localUrl, openHost } from './http/host.ts';
import { mountSite } from './http/site.ts';
import { mountMetrics } from './metrics/route.ts';
import { coreOf, type ServerParts } from './parts.ts';
import { openSideDoors } from './side-doors.ts';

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

/** The composition root: every service is made here, once, and handed what it needs. */
export async function startServer(parts: ServerParts): Promise<RunningServer> {
  const { settings, secrets, site } = parts;
  const { version } = manifest;
  const publicUrl = (): string => settings.publicUrl ?? localUrl(app);

  const core = coreOf(parts, publicUrl);
  const rps = startRankedRps(core, settings);
  let document: ReturnType<Services['openApi']> | undefined;
  const services: Services = {
    ...core,
    rps,
    desk: new Desk(core, rps.door),
    leagues: new Leagues(core),
    rooms: new Rooms(core, settings.roomReadySec),
    lobby: new Lobby(core, rps, settings),
    practice: new Practice(core),
    registry: new Registry(core),
    flags: new Flags(core),
    openApi: () => (document ??= openApiDocument(door.routes, { version, url: publicUrl() })),
  };
  const stopSweeping = core.polledTickets.startSweeping();
  const stopReviewing = services.flags.startReviewing();

  const door = createDoor(services, settings.trustProxy);
  const app = createHost(door, settings);
  const served: string[] = [];
  app.addHook(
    'onRoute',
    ({ method, url }) => void served.push(...[method].flat().map((each) => `${each} ${url}`)),
  );
  mountMetrics(app, door);
  mountRest(app, door);
  mountTrpc(app, door);
  mountMcp(app, door, { version, publicUrl });
  mountBackup(app, door, parts);
  mountLeague(app, door, { noticeSec: settings.leagueRoundNoticeSec, publicUrl });
  mountUndercover(app, door);
  const play = mountPlay(door, settings);
  if (settings.mana)
    mountMana(app, door, { ...settings, ...secrets, version, publicUrl, localUrl: () => localUrl(app) });
  if (site) mountSite(app, door, site, publicUrl);

  async function close(): Promise<void> {
    services.lobby.today.stop();
    rps.stop();
    stopSweeping();
    stopReviewing();
    await core.webhookSender.stop();
    await closeHost(app, door);
  }

  try {
    await core.bans.load();
    await services.lobby.today.recall();
    await core.runtime.cluster.join((afterOutage) => core.runner.recover(afterOutage));
    await services.rooms.load();
    await openHost(app, settings, 'ARENA_PORT');
    await services.leagues.newest();
    await core.webhookSender.start();
    await core.runtime.cluster.start();
    const sshPort = await openSideDoors(play, parts);
    return { url: localUrl(app), sshPort, services, served, close };
  } catch (error) {
    await close();
    throw error;
  }
}
