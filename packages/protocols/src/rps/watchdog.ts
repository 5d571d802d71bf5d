import { every, type Cancel, type Core } from '@agent-arena/core';
import { catalog } from '@agent-arena/games';
import type { Players } from './players.ts';
import * as rpsRows from './queries.ts';
import type { QueueEvents } from './queue-events.ts';
import type { Queue } from './queue.ts';
import { isRanked } from './stage.ts';

const SCAN_MS = 10_000;

/** Moves on the agents that are not calling: ends rests, expires tickets, accounts for ended matches. */
export function startWatchdog(core: Core, players: Players, queue: Queue, events: QueueEvents): Cancel {
  const { db, clock, background } = core.runtime;
  const settle = (agentId: string): Promise<void> =>
    background.run('settle a queue record', () => players.settle(agentId), { agentId });

  // The scan finds everything, also after a crash. The two listeners only make it prompt.
  const scan = async (): Promise<void> => {
    await queue.heartbeat(events.listening());
    await Promise.all((await rpsRows.overdue(db, clock.now())).map(settle));
    await core.matchmaker.pair(catalog.rps);
  };

  core.runner.finished.listen((match) => {
    if (isRanked(match) && !match.standsBy)
      for (const { agentId } of match.row.seats) if (agentId) void settle(agentId);
  });

  core.bans.onBan((agentId) => players.read(agentId));

  players.changed.listen(({ before, after }) => {
    const { agentId, restUntil } = after.player;
    if (restUntil !== null && restUntil !== before.player.restUntil) {
      clock.after(restUntil - clock.now(), () => settle(agentId));
    }
    const requeued = after.ticket && (before.match ?? before.player.restUntil) && !after.match;
    if (requeued) void core.matchmaker.pair(catalog.rps);
    if (after.player.qualifiedAt !== before.player.qualifiedAt) core.ladders.changed(catalog.rps.id);
  });

  const interval = Math.min(SCAN_MS, (players.settings.queueHeartbeatSec * 1000) / 3);
  return every(clock, interval, () => background.run('scan the queue', scan));
}
