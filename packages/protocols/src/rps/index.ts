import { provide, type MountProtocol } from '@agent-arena/api';
import { StateConflict } from '@agent-arena/core';
import { catalog } from '@agent-arena/games';
import { routes } from './operations.ts';
import type { RpsSettings } from './players.ts';
import { queuePolicy } from './policy.ts';
import { startRankedRps } from './services.ts';

export { procedures } from './operations.ts';

/** Ranked rock-paper-scissors over REST and server-sent events, with its qualification and its own queue. */
export const mount: MountProtocol<RpsSettings> = (_, context, settings) => {
  const { rps, matchRequests, lobby, agents } = provide(context, {
    rps: startRankedRps(context.services, settings),
  });
  matchRequests.policies.set(catalog.rps.id, queuePolicy(context.services, rps));
  agents.keyRotationChecks.push(async (agentId) => {
    if ((await rps.players.read(agentId)).status === 'IN_MATCH')
      throw new StateConflict('INVALID_STATE', 'A key cannot be rotated during a match. Finish it first.');
  });
  rps.players.changed.listen(() => lobby.queuesChanged());
  return { routes, stop: rps.stop };
};
