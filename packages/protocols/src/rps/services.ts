import type { Core } from '@agent-arena/core';
import { Players, type RpsSettings } from './players.ts';
import { Profiles } from './profile.ts';
import { Qualification } from './qualification.ts';
import { QueueEvents } from './queue-events.ts';
import { startQueueUpkeep } from './queue-upkeep.ts';
import { Queue } from './queue.ts';
import { Rounds } from './rounds.ts';
import { statsOf } from './stats.ts';

export type RankedRps = ReturnType<typeof startRankedRps>;

export function startRankedRps(core: Core, settings: RpsSettings) {
  const players = new Players(core, settings);
  const queue = new Queue(core, players);
  const queueEvents = new QueueEvents(core, players, queue);
  return {
    players,
    profiles: new Profiles(core, players),
    qualification: new Qualification(core, players),
    queue,
    queueEvents,
    rounds: new Rounds(core),
    stats: (agentId: string) => statsOf(core, agentId),
    stop: startQueueUpkeep(core, players, queue, queueEvents),
  };
}
