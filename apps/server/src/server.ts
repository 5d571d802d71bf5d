import type { AddressInfo } from 'node:net';
import { openApiDocument, type Services } from '@agent-arena/api';
import { Desk, Leagues, Lobby, Practice, Rooms, startRankedRps } from '@agent-arena/competitions';
import {
  Background,
  createCore,
  Signal,
  type Clock,
  type Entropy,
  type Log,
  type Thinker,
} from '@agent-arena/core';
import type { Database } from '@agent-arena/db';
import { games } from '@agent-arena/games';
import manifest from '../../../package.json' with { type: 'json' };
import { mountLeague } from './gateways/league/index.ts';
import { mountPlay } from './gateways/play/index.ts';
import { mountRest } from './gateways/rest/index.ts';
import { mountTrpc } from './gateways/trpc/index.ts';
import { mountUndercover } from './gateways/undercover/index.ts';
import { callerOf, type Door } from './http/door.ts';
import { createHost, listenError } from './http/host.ts';
import { mountSite, type Site } from './http/site.ts';
import { openSideDoors } from './side-doors.ts';
import type { Secrets } from './secrets.ts';
import { outboundAllowList, type Settings } from './settings/settings.ts';

export interface ServerParts {
  settings: Settings;
  secrets: Secrets;
  database: Database;
  clock: Clock;
  entropy: Entropy;
  log: Log;
  think: Thinker;
  site?: Site;
}

export interface RunningServer {
  /** Where it listens, as seen from this machine. */
  url: string;
  /** Null when SSH is off. */
  sshPort: number | null;
  services: Services;
  /** Lets requests in flight finish. The database stays open: it belongs to the caller. */
  close(): Promise<void>;
}

const CLOSE_GRACE_MS = 1000;

/** The composition root: every service is made here, once, and handed what it needs. */
export async function startServer(parts: ServerParts): Promise<RunningServer> {
  const { settings, secrets, database, clock, entropy, log, think, site } = parts;
  const background = new Background(log);
  const runtime = { db: database.db, shared: database.shared, clock, entropy, log, background };
  const publicUrl = (): string => settings.publicUrl ?? localUrl(app.server.address() as AddressInfo | null);

  const core = createCore(runtime, games, {
    ...settings,
    ...secrets,
    maxLiveMatches: settings.maxLiveMatches ?? null,
    timing: settings,
    outboundAllow: outboundAllowList(settings),
    publicUrl,
    think,
  });
  const rps = startRankedRps(core, settings);
  let document: ReturnType<Services['openApi']> | undefined;
  const services: Services = {
    ...core,
    rps,
    desk: new Desk(core, rps.door),
    leagues: new Leagues(core),
    rooms: new Rooms(core),
    lobby: new Lobby(core, rps, settings),
    practice: new Practice(core),
    openApi: () =>
      (document ??= openApiDocument(door.routes, { version: manifest.version, url: publicUrl() })),
  };
  const stopSweeping = core.polledTickets.startSweeping();

  const closing = new Signal();
  const door: Door = {
    services,
    closing,
    routes: [],
    upgrades: new Map(),
    callerOf: (request) => callerOf(request, settings.trustProxy),
  };
  const app = createHost(door, settings);
  mountRest(app, door);
  mountTrpc(app, door);
  mountLeague(app, door, { noticeSec: settings.leagueRoundNoticeSec, publicUrl });
  mountUndercover(app, door);
  const play = mountPlay(door, settings);
  if (site) mountSite(app, door, site, publicUrl);

  async function close(): Promise<void> {
    rps.stop();
    stopSweeping();
    await core.tournaments.stop();
    // Deadlines stop first: nobody may forfeit to a server that is no longer listening.
    await background.stop();
    closing.emit();
    const impatience = setTimeout(() => app.server.closeAllConnections(), CLOSE_GRACE_MS);
    await app.close();
    clearTimeout(impatience);
    await core.runner.stop();
  }

  try {
    await core.runner.recover(await database.joinAsNode());
    await services.rooms.load();
    await app.listen({ host: settings.host, port: settings.port }).catch((error: unknown) => {
      throw listenError(error, settings.host, settings.port, 'ARENA_PORT');
    });
    await services.leagues.newest();
    await core.tournaments.resume();
    const sshPort = await openSideDoors(play, parts);
    return { url: localUrl(app.server.address() as AddressInfo), sshPort, services, close };
  } catch (error) {
    await close();
    throw error;
  }
}

function localUrl(listening: AddressInfo | null): string {
  const { address = '', port = 0 } = listening ?? {};
  if (['127.0.0.1', '0.0.0.0', '::'].includes(address)) return `http://localhost:${port}`;
  return `http://${address.includes(':') ? `[${address}]` : address}:${port}`;
}
