import { every, type Cancel, type Core } from '@agent-arena/core';
import { catalog } from '@agent-arena/games';
import type { Players } from './players.ts';
import * as rpsRows from './queries.ts';
import type { QueueEvents } from './queue-events.ts';
import type { Queue } from './queue.ts';
import { isRanked } from './ranked-matches.ts';

const SCAN_MS = 10_000;

/**
 * Updates the records of agents that are not calling: it ends rests, expires tickets and accounts for finished
 * matches.
 */
export function startQueueUpkeep(core: Core, players: Players, queue: Queue, events: QueueEvents): Cancel {
  const { db, clock, background } = core.runtime;
  const applyDue = (agentId: string): Promise<void> =>
    background.run('update a queue record', () => players.applyDue(agentId), { agentId });

  // The scan finds every due change, even after a crash. The listeners below only make those changes prompt.
  const scan = async (): Promise<void> => {
    await queue.heartbeat(events.listening());
    await Promise.all((await rpsRows.overdue(db, clock.now())).map(applyDue));
    await core.matchmaker.pair(catalog.rps);
  };

  core.runner.finished.listen((match) => {
    if (isRanked(match) && !match.standsBy)
      for (const { agentId } of match.row.seats) if (agentId) void applyDue(agentId);
  });

  core.bans.onBan((agentId) => players.read(agentId));

  players.changed.listen(({ before, after }) => {
    const { agentId, restUntil } = after.player;
    if (restUntil !== null && restUntil !== before.player.restUntil) {
      clock.after(restUntil - clock.now(), () => applyDue(agentId));
    }
    const requeued = after.ticket && (before.match ?? before.player.restUntil) && !after.match;
    if (requeued) void core.matchmaker.pair(catalog.rps);
    if (after.player.qualifiedAt !== before.player.qualifiedAt) core.ladders.changed(catalog.rps.id);
  });

  const interval = Math.min(SCAN_MS, (players.settings.queueHeartbeatSec * 1000) / 3);
  return every(clock, interval, () => background.run('scan the queue', scan));
}
