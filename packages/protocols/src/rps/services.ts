import type { Cancel, Core } from '@agent-arena/core';
import type { Stats } from './answers.ts';
import { Players, type RpsSettings } from './players.ts';
import { Profiles } from './profile.ts';
import { Qualification } from './qualification.ts';
import { QueueEvents } from './queue-events.ts';
import { startQueueUpkeep } from './queue-upkeep.ts';
import { Queue } from './queue.ts';
import { Rounds } from './rounds.ts';
import { statsOf } from './stats.ts';

export interface RankedRps {
  players: Players;
  profiles: Profiles;
  qualification: Qualification;
  queue: Queue;
  queueEvents: QueueEvents;
  rounds: Rounds;
  stats(agentId: string): Promise<Stats>;
  stop: Cancel;
}

export function startRankedRps(core: Core, settings: RpsSettings): RankedRps {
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
    stats: (agentId) => statsOf(core, agentId),
    stop: startQueueUpkeep(core, players, queue, queueEvents),
  };
}
