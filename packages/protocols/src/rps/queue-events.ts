import { coalesced, Signals, type Cancel, type Core, type Match } from '@agent-arena/core';
import type { Assignment, Place } from './answers.ts';
import type { Players } from './players.ts';
import type { RpsChange } from './queries.ts';
import type { Queue } from './queue.ts';
import { assignment, isRanked } from './ranked-matches.ts';

export type QueueEvent =
  | { type: 'POSITION_UPDATE'; data: Place }
  | { type: 'MATCH_ASSIGNED'; data: Assignment }
  | { type: 'REMOVED'; data: { reason: 'TIMEOUT' | 'BANNED' } };

/**
 * Sends waiting agents their position, their match or their removal. A stream starts with the current state, and
 * replays nothing.
 */
export class QueueEvents {
  readonly #byAgent = new Signals<QueueEvent | null>();
  /**
   * The agents that have had another event since the positions began to be read. If they still wait, the next pass
   * sends their position.
   */
  readonly #overtaken = new Set<string>();
  /** The listening agents whose last event was a position. */
  readonly #placed = new Set<string>();
  readonly #sendPositions = coalesced(async () => {
    this.#overtaken.clear();
    for (const [index, { agentId }] of (await this.queue.waiting()).entries()) {
      if (this.#overtaken.has(agentId)) continue;
      this.#byAgent.emit(agentId, { type: 'POSITION_UPDATE', data: this.queue.place(index + 1) });
    }
  });

  readonly #resendAll = coalesced(async () => {
    const waiting = new Set((await this.queue.waiting()).map(({ agentId }) => agentId));
    await this.#resend([...this.#placed].filter((agentId) => !waiting.has(agentId)));
  });

  constructor(
    private readonly core: Core,
    private readonly players: Players,
    private readonly queue: Queue,
  ) {
    players.changed.listen((change) => this.#onChange(change));
    core.runner.started.listen((match) => this.#onMatch(match));

    const { cluster, background } = core.runtime;
    const channel = cluster.channel<string>('rps queue');
    players.changed.listen(
      ({ before, after }) => after.ticket === before.ticket || channel.publish(after.player.agentId),
    );
    channel.subscribe((agentId) => void background.run('resend queue events', () => this.#resend([agentId])));
    cluster.refreshRegularly(() => void background.run('resend queue events', this.#resendAll));
  }

  /** Agents with a stream open, which counts as their heartbeat. */
  listening(): string[] {
    return this.#byAgent.keys();
  }

  async follow(agentId: string, listener: (event: QueueEvent) => void): Promise<Cancel> {
    let last: string | undefined;
    const send = (event: QueueEvent | null): void => {
      const identity = event ? identityOf(event) : '';
      if (event && identity !== last) listener(event);
      last = identity;
      this.#placed[event?.type === 'POSITION_UPDATE' ? 'add' : 'delete'](agentId);
    };
    const stopListening = this.#byAgent.listen(agentId, send);
    const cancel = (): void => {
      stopListening();
      this.#placed.delete(agentId);
    };
    try {
      const present = await this.#present(agentId);
      // Whatever came live while that was being read is newer.
      if (!last) send(present);
    } catch (error) {
      cancel();
      throw error;
    }
    return cancel;
  }

  async #present(agentId: string): Promise<QueueEvent | null> {
    const now = await this.queue.status(agentId);
    if (now.status === 'QUEUED') return { type: 'POSITION_UPDATE', data: this.queue.place(now.position) };
    if (now.status === 'MATCHED') {
      const { matchId, opponent, readyDeadline } = now;
      return { type: 'MATCH_ASSIGNED', data: { matchId, opponent, readyDeadline } };
    }
    const { banned, player } = (await this.players.read(agentId)).record;
    if (banned) return { type: 'REMOVED', data: { reason: 'BANNED' } };
    const { timedOutAt } = player;
    const since = this.core.runtime.clock.now() - this.players.settings.queueHeartbeatSec * 1000;
    return timedOutAt !== null && timedOutAt > since
      ? { type: 'REMOVED', data: { reason: 'TIMEOUT' } }
      : null;
  }

  /** Sends the current state to these agents, whose tickets another node has changed. */
  async #resend(agentIds: string[]): Promise<void> {
    const listening = new Set(this.listening());
    for (const agentId of agentIds) {
      const present = listening.has(agentId) ? await this.#present(agentId) : undefined;
      // A position is left to the pass below, which knows if a match has overtaken it.
      if (present !== undefined && present?.type !== 'POSITION_UPDATE') this.#announce(agentId, present);
    }
    this.#positionsChanged();
  }

  #onChange({ before, after }: RpsChange): void {
    if (after.ticket === before.ticket) return;
    const { agentId, timedOutAt, queueBanUntil } = after.player;
    const banned = after.banned || queueBanUntil !== before.player.queueBanUntil;
    const timedOut = timedOutAt !== null && timedOutAt !== before.player.timedOutAt;
    // Null sends no event, but lets the same position be sent again after the agent rejoins.
    const removal = banned || timedOut ? ({ reason: banned ? 'BANNED' : 'TIMEOUT' } as const) : null;
    this.#announce(agentId, removal && { type: 'REMOVED', data: removal });
    if (after.ticket || !before.match) this.#positionsChanged();
  }

  #onMatch(match: Match): void {
    if (!isRanked(match)) return;
    for (const { agentId } of match.row.seats) {
      if (agentId) this.#announce(agentId, { type: 'MATCH_ASSIGNED', data: assignment(match, agentId) });
    }
    this.#positionsChanged();
  }

  #announce(agentId: string, event: QueueEvent | null): void {
    this.#overtaken.add(agentId);
    this.#byAgent.emit(agentId, event);
  }

  #positionsChanged(): void {
    void this.core.runtime.background.run('send queue positions', this.#sendPositions);
  }
}

function identityOf({ type, data }: QueueEvent): string {
  if (type === 'POSITION_UPDATE') return `position ${data.position}`;
  return type === 'MATCH_ASSIGNED' ? data.matchId : data.reason;
}
