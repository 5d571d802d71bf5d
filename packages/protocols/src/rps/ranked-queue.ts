import {
  ArenaError,
  longPoll,
  StateConflict,
  type Awaiting,
  type Cancel,
  type Core,
  type RankedQueue,
} from '@agent-arena/core';
import type { Players } from './players.ts';
import type { QueueEvents } from './queue-events.ts';
import type { Queue } from './queue.ts';

/** The ranked queue for the other doors, which ask only to be given a match. */
export class RankedRpsQueue implements RankedQueue {
  constructor(
    private readonly core: Core,
    private readonly players: Players,
    private readonly queue: Queue,
    private readonly events: QueueEvents,
  ) {}

  async wait(agentId: string, signal?: AbortSignal): Promise<string | null> {
    await this.#enter(agentId);
    const matchId = await longPoll<string | null>(this.core.runtime.clock, { signal }, (found) =>
      this.events.follow(agentId, ({ type, data }) => {
        if (type !== 'POSITION_UPDATE') found(type === 'MATCH_ASSIGNED' ? data.matchId : null);
      }),
    );
    return matchId ?? null;
  }

  /** The ticket outlives the hold by a heartbeat, so that a reconnection keeps its place. */
  async hold(agentId: string, { matched, failed }: Awaiting): Promise<Cancel> {
    await this.#enter(agentId);
    const { runner, runtime } = this.core;
    let answered = false;
    return this.events.follow(agentId, ({ type, data }) => {
      if (answered || type === 'POSITION_UPDATE') return;
      answered = true;
      if (type === 'REMOVED')
        failed(new ArenaError('INVALID_STATE', `You were removed from the queue: ${data.reason}.`));
      else void runtime.background.run('find a match', async () => matched(await runner.find(data.matchId)));
    });
  }

  /** Returns the running match, if it is too late to leave. */
  async leave(agentId: string): Promise<string | null> {
    try {
      await this.queue.leave(agentId);
      return null;
    } catch (error) {
      if (error instanceof ArenaError && typeof error.details.matchId === 'string')
        return error.details.matchId;
      throw error;
    }
  }

  async checkKeyRotation(agentId: string): Promise<void> {
    if ((await this.players.read(agentId)).status === 'IN_MATCH')
      throw new StateConflict('INVALID_STATE', 'A key cannot be rotated during a match. Finish it first.');
  }

  /** Being in the queue already, or in a match, is what the caller was asking for. */
  async #enter(agentId: string): Promise<void> {
    await this.queue.join(agentId).catch((error: unknown) => {
      if (!(error instanceof ArenaError && (error.code === 'ALREADY_IN_QUEUE' || error.details.matchId)))
        throw error;
    });
  }
}
