import { heldTicketRows, ticketRows } from '@agent-arena/db';
import type { Game } from '@agent-arena/rules';
import type { MatchRunner } from '../matches/runner.ts';
import type { Bans } from '../moderation/bans.ts';
import { every, type Cancel } from '../runtime/clock.ts';
import { uuid } from '../runtime/entropy.ts';
import { LONG_POLL_MS, longPoll } from '../runtime/long-poll.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { Signals } from '../runtime/signal.ts';
import type { Matchmaker } from './matchmaker.ts';
import type { Waiter } from './pairing.ts';

const BETWEEN_CALLS_MS = 30_000;
/** Time enough to call again after a dropped connection, but not to leave a ghost in the queue. */
const AFTER_HANG_UP_MS = 5000;
/** How long a match that nobody has asked about stays the next answer. */
const UNCOLLECTED_MS = 10 * 60_000;

/** Waiting, for agents that hold no connection: one stored ticket, kept alive by asking. */
export class PolledTickets {
  /** By agent id. */
  readonly #news = new Signals();
  /** The tickets of the calls that wait on this node. */
  readonly #awaited = new Set<{ id: string; agentId: string }>();

  constructor(
    private readonly runtime: Runtime,
    runner: MatchRunner,
    private readonly matchmaker: Matchmaker,
    private readonly bans: Bans,
    private readonly queueWaitSec: number,
  ) {
    runner.started.listen(({ row }) =>
      row.seats.forEach(({ agentId }) => agentId && this.#news.emit(agentId)),
    );
    // Another node may remove a ticket, or pair it for a match that is over before this one hears of it.
    runtime.cluster.poll('look after polled tickets', async () => {
      const awaited = [...this.#awaited];
      const unclaimed = await heldTicketRows.unclaimed(
        runtime.db,
        awaited.map(({ id }) => id),
      );
      for (const { id, agentId } of awaited) if (!unclaimed.has(id)) this.#news.emit(agentId);
    });
  }

  /** The match's id, or null if there is none yet. */
  async wait(
    agentId: string,
    game: Game,
    { opponentId, clockSec }: Pick<Waiter, 'opponentId' | 'clockSec'>,
    signal?: AbortSignal,
  ): Promise<string | null> {
    const { db, clock, entropy, background } = this.runtime;
    const [ms = 0, between = 0] = [LONG_POLL_MS, BETWEEN_CALLS_MS].map((most) =>
      Math.min(most, this.queueWaitSec * 1000),
    );
    const now = clock.now();
    const fresh = {
      id: `q-${uuid(entropy)}`,
      game: game.id,
      agentId,
      opponentId,
      clockSec,
      joinedAt: now,
      expiresAt: now + ms + between,
    };
    const ticket = await ticketRows.renew(
      db,
      { ...fresh, slot: ticketRows.polledSlot(opponentId), matchId: null },
      now,
    );

    // A ban that came while the ticket was being stored may have missed it.
    for (const id of [agentId, opponentId]) if (id && this.bans.has(id)) await this.evict(id);

    const matchId =
      ticket.matchId ??
      (await longPoll<string | null>(clock, { ms, signal }, (found) => {
        const look = async (): Promise<void> => {
          const current = await ticketRows.byId(db, ticket.id);
          if (!current || current.matchId) found(current?.matchId ?? null);
        };
        const cancel = this.#news.listen(agentId, () => void background.run('read a ticket', look));
        void background.run('read a ticket', () => this.matchmaker.pair(game).then(look));
        this.#awaited.add(ticket);
        return () => {
          cancel();
          this.#awaited.delete(ticket);
        };
      }));

    if (signal?.aborted)
      await ticketRows.expireAt(db, ticket.id, clock.now() + Math.min(between, AFTER_HANG_UP_MS));
    else if (matchId) await ticketRows.remove(db, ticket.id);
    return matchId ?? null;
  }

  /** Gives up the agent's places in this game. Returns the match that one of them has led to already, if any. */
  async leave(agentId: string, game: Game): Promise<string | null> {
    const removed = await ticketRows.removePolled(this.runtime.db, agentId, game.id);
    this.#news.emit(agentId);
    this.matchmaker.changed.emit();
    return removed.find(({ matchId }) => matchId)?.matchId ?? null;
  }

  /** Ends the waiting of this agent, and of those who have challenged it. */
  async evict(agentId: string): Promise<void> {
    for (const ticket of await ticketRows.removeInvolving(this.runtime.db, agentId))
      this.#news.emit(ticket.agentId);
    this.matchmaker.changed.emit();
  }

  /** The agent has learnt of this match in another way, so it is no longer the next answer. */
  collect(agentId: string, matchId: string): Promise<void> {
    return ticketRows.removeClaimed(this.runtime.db, agentId, matchId);
  }

  startSweeping(): Cancel {
    const { db, clock, background } = this.runtime;
    return every(clock, 60_000, () =>
      background.run('sweep old tickets', () => ticketRows.sweepPolled(db, clock.now() - UNCOLLECTED_MS)),
    );
  }
}
