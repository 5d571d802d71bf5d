import { coalesced, type Core } from '@agent-arena/core';
import { ticketRows, type WaitingTicket } from '@agent-arena/db';
import { catalog } from '@agent-arena/games';
import type { Place, QueueLobby, QueueStatus } from './answers.ts';
import type { Players } from './players.ts';
import * as rpsRows from './queries.ts';
import type { RpsChange } from './queries.ts';
import { join, leave } from './queue-rules.ts';
import { assignment, liveMatchesOf } from './ranked-matches.ts';

const LISTED = 100;
const WAITS_REMEMBERED = 20;

/** The one ranked queue of rock-paper-scissors. */
export class Queue {
  /** Returns the tickets in order of arrival. Calls that are made together share one query. */
  readonly waiting: () => Promise<WaitingTicket[]>;
  #recentWaitsMs: number[] = [];

  constructor(
    private readonly core: Core,
    private readonly players: Players,
  ) {
    const { db, clock } = core.runtime;
    this.waiting = coalesced(async () => {
      const tickets = await ticketRows.waiting(db, catalog.rps.id, clock.now());
      return tickets.filter(({ slot }) => slot === rpsRows.RANKED_TICKET.slot);
    });
    players.changed.listen((change) => this.#rememberWait(change));
  }

  async join(agentId: string): Promise<Place & { queueId: string }> {
    const { rateLimits } = this.players.settings;
    const ticket = await this.players.edit(agentId, (record, moment) => join(record, moment, rateLimits));
    const position = (await this.waiting()).findIndex(({ id }) => id === ticket.id) + 1;
    await this.core.matchmaker.pair(catalog.rps);
    // A ticket that is not in the list has been paired already.
    return { ...this.place(position || 1), queueId: ticket.id };
  }

  async leave(agentId: string): Promise<{ status: 'LEFT' }> {
    await this.players.edit(agentId, leave);
    return { status: 'LEFT' };
  }

  /** Asking for the status also counts as the agent's heartbeat. */
  async status(agentId: string): Promise<QueueStatus> {
    const { record, match } = await this.players.read(agentId);
    if (match) return { status: 'MATCHED', ...assignment(match, agentId) };
    if (!record.ticket) return { status: 'NOT_IN_QUEUE' };
    await this.heartbeat([agentId]);
    const position = (await this.waiting()).findIndex((ticket) => ticket.agentId === agentId) + 1;
    if (position === 0) return this.status(agentId);
    return {
      status: 'QUEUED',
      ...this.place(position),
      currentMatch: liveMatchesOf(this.core, 1)[0] ?? null,
    };
  }

  async heartbeat(agentIds: string[]): Promise<void> {
    const { db, clock } = this.core.runtime;
    const now = clock.now();
    const expiresAt = now + this.players.settings.queueHeartbeatSec * 1000;
    await rpsRows.heartbeat(db, agentIds, now, expiresAt);
  }

  async lobby(): Promise<QueueLobby> {
    // Without this, a match that has ended on another node would be listed beside its players' new tickets.
    if (this.core.runtime.cluster.pollingOnly) await this.core.runner.level();
    const waiting = await this.waiting();
    const now = this.core.runtime.clock.now();
    const queue = waiting.slice(0, LISTED).map(({ agentId, name, elo, joinedAt }, index) => {
      return { position: index + 1, agentId, name, elo, waitingSec: Math.floor((now - joinedAt) / 1000) };
    });
    const liveMatches = liveMatchesOf(this.core, LISTED);
    return { queue, queueLength: waiting.length, currentMatch: liveMatches[0] ?? null, liveMatches };
  }

  /**
   * The estimate is the mean of recent waits, times the number of pairs up to this one. It is 0 until somebody has
   * waited.
   */
  place(position: number): Place {
    const waits = this.#recentWaitsMs;
    const meanMs = waits.reduce((sum, ms) => sum + ms, 0) / Math.max(waits.length, 1);
    return { position, estimatedWaitSec: Math.round((meanMs * Math.ceil(position / 2)) / 1000) };
  }

  #rememberWait({ before: { ticket, match }, after }: RpsChange): void {
    if (!ticket || !match || after.match) return;
    this.#recentWaitsMs = [...this.#recentWaitsMs, match.startedAt - ticket.joinedAt].slice(
      -WAITS_REMEMBERED,
    );
  }
}
