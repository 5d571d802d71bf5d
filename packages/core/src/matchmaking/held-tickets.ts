import { heldTicketRows, type NewTicket } from '@agent-arena/db';
import type { Game } from '@agent-arena/rules';
import { firstMatchIdAt } from '../matches/match-id.ts';
import type { Match } from '../matches/match.ts';
import type { MatchRunner } from '../matches/runner.ts';
import { Batcher } from '../runtime/batcher.ts';
import type { Cancel } from '../runtime/clock.ts';
import { uuid } from '../runtime/entropy.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { Serial } from '../runtime/serial.ts';
import type { Seeker } from './seeker.ts';

interface Hold {
  game: Game;
  seeker: Seeker;
  requestId: string;
  ticketId?: string;
  cancelled: boolean;
  steps: Serial;
}

/** How long a claimed ticket stays, so that a request that is repeated on another node finds its match. */
const KEPT_MS = 60_000;
/** Such a ticket lives as long as its connection and its node. */
const NEVER = Date.UTC(9000, 0);

const keyOf = (agentId: string | null, requestId?: string): string => `${agentId} ${requestId}`;

/** Among several nodes, a connection that waits has a ticket too, so that it can meet those of other nodes. */
export class HeldTickets {
  readonly #holds = new Map<string, Hold>();
  readonly #storing = new Batcher((tickets: NewTicket[]) => heldTicketRows.hold(this.runtime.db, tickets));
  #sweptAt = 0;

  /** @param changed Resolves once the game's pool has been looked at again. */
  constructor(
    private readonly runtime: Runtime,
    private readonly runner: MatchRunner,
    private readonly changed: (game: Game) => Promise<void>,
  ) {
    runner.started.listen((match) => {
      if (this.#holds.size === 0) return;
      for (const { agentId, requestId } of match.row.seats) this.#deliver(keyOf(agentId, requestId), match);
    });
    runtime.cluster.poll('look after held tickets', () => this.#review());
  }

  hold(game: Game, seeker: Seeker): Cancel {
    const requestId = seeker.requestId ?? uuid(this.runtime.entropy);
    const key = keyOf(seeker.agentId, requestId);
    const steps = this.#holds.get(key)?.steps ?? new Serial();
    const hold: Hold = { game, seeker, requestId, cancelled: false, steps };
    this.#holds.set(key, hold);
    void this.#settle(hold);
    return () => this.#cancel(hold);
  }

  isLeaving(agentId: string): boolean {
    return [...this.#holds.values()].some(({ seeker, cancelled }) => cancelled && seeker.agentId === agentId);
  }

  /** Cancels the holds that `wanted` accepts, and gives their seekers. */
  drop(wanted: (seeker: Seeker) => boolean): Seeker[] {
    const holds = [...this.#holds.values()].filter(({ seeker, cancelled }) => !cancelled && wanted(seeker));
    for (const hold of holds) this.#cancel(hold);
    return holds.map(({ seeker }) => seeker);
  }

  #cancel(hold: Hold): void {
    hold.cancelled = true;
    void this.#settle(hold);
  }

  /** Makes the table agree with a hold. If that fails, the next review tries again. */
  #settle(hold: Hold): Promise<void> {
    const key = keyOf(hold.seeker.agentId, hold.requestId);
    if (this.#holds.get(key) !== hold) return Promise.resolve();
    return this.runtime.background.run('store a ticket', async () => {
      const matchId = await hold.steps.run(
        async () => this.#holds.get(key) === hold && this.#write(key, hold),
      );
      if (matchId) this.#deliver(key, await this.runner.load(matchId));
      else if (matchId === null) await this.changed(hold.game);
    });
  }

  /** Gives the match that the ticket has led to already. */
  async #write(key: string, hold: Hold): Promise<string | null> {
    const { db, cluster, entropy } = this.runtime;
    const { game, requestId, seeker } = hold;
    if (hold.cancelled && hold.ticketId) {
      const matchId = await heldTicketRows.release(db, hold.ticketId, cluster.node);
      if (!matchId && this.#holds.get(key) === hold) this.#holds.delete(key);
      return matchId;
    }
    const { agentId, opponentId, clockSec, joinedAt, bound } = seeker;
    const ticket = await this.#storing.submit({
      id: `q-${uuid(entropy)}`,
      game: game.id,
      agentId,
      slot: `held:${requestId}`,
      opponentId,
      clockSec,
      joinedAt,
      expiresAt: NEVER,
      matchId: null,
      holder: { node: cluster.node, requestId, bound },
    });
    hold.ticketId = ticket?.id;
    // Even a cancelled hold is stored first: an earlier try may have left a ticket whose id was never learnt.
    return ticket?.matchId ?? (hold.cancelled ? this.#write(key, hold) : null);
  }

  #deliver(key: string, match: Match): void {
    const hold = this.#holds.get(key);
    this.#holds.delete(key);
    hold?.seeker.matched?.(match);
  }

  async #review(): Promise<void> {
    const { db, clock, cluster } = this.runtime;
    const holds = [...this.#holds.values()];
    const ids = holds.flatMap(({ ticketId }) => ticketId ?? []);
    const waiting = await heldTicketRows.unclaimed(db, ids);
    const unsettled = holds.filter(
      ({ ticketId, cancelled }) => cancelled || !ticketId || !waiting.has(ticketId),
    );
    await Promise.all(unsettled.map((hold) => this.#settle(hold)));

    if (!cluster.leading || clock.now() < this.#sweptAt + KEPT_MS / 4) return;
    this.#sweptAt = clock.now();
    await heldTicketRows.sweep(db, firstMatchIdAt(clock.now() - KEPT_MS));
  }
}
