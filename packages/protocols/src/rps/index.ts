import { provide, type MountProtocol } from '@agent-arena/api';
import { catalog } from '@agent-arena/games';
import { routes } from './operations.ts';
import type { RpsSettings } from './players.ts';
import { startRankedRps } from './ranked-rps.ts';

export { procedures } from './operations.ts';
export * as rpsRows from './queries.ts';

/** Ranked rock-paper-scissors over REST and server-sent events, with its qualification and its own queue. */
export const mount: MountProtocol<RpsSettings> = (_, context, settings) => {
  const { rps, matchRequests, lobby } = provide(context, { rps: startRankedRps(context.services, settings) });
  matchRequests.rankedQueues.set(catalog.rps.id, rps.rankedQueue);
  rps.players.changed.listen(() => lobby.queuesChanged());
  return { routes, stop: rps.stop };
};
