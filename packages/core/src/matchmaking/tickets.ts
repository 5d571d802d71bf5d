import { ticketRows, type NewTicket } from '@agent-arena/db';
import type { Game } from '@agent-arena/rules';
import { ArenaError } from '../errors.ts';
import { firstMatchIdAt } from '../matches/new-match.ts';
import type { MatchRunner } from '../matches/runner.ts';
import { bannedOpponent, type Bans } from '../moderation/bans.ts';
import { Batcher } from '../runtime/batcher.ts';
import { every, LONG_POLL_MS, type Cancel } from '../runtime/clock.ts';
import { uuid } from '../runtime/entropy.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { Serial } from '../runtime/serial.ts';
import type { Matchmaker } from './matchmaker.ts';
import type { Ticket, Waiter } from './pool.ts';

/** A caller on this node whose ticket is a row. */
interface Wait {
  game: Game;
  ticket: Ticket;
  waiter: Waiter;
  cancelled: boolean;
  /** Keeps the queries about one row in order. */
  queries: Serial;
}

/** How long a polled ticket outlives a call. */
const BETWEEN_CALLS_MS = 30_000;
/** After a dropped call, this is enough time to call again, and too little to pair an agent that has gone. */
const AFTER_HANG_UP_MS = 5000;
/** How long a polled ticket keeps a match that its agent has not asked for. */
const UNCOLLECTED_MS = 10 * 60_000;
/** How long a connection's ticket keeps its match, so that a request repeated on another node finds it. */
const CLAIMED_MS = 60_000;
/** A connection's ticket ends with the connection or its node, and never by the clock. */
const NEVER = Date.UTC(9000, 0);

/**
 * Puts tickets into the pools, and tells their callers what became of them. A polled ticket is a row, because it must
 * outlive each call. A connection's ticket is a row only if other nodes need to see it, and otherwise costs no query.
 */
export class Tickets {
  /** How long one poll waits. */
  readonly pollMs: number;
  readonly #betweenCallsMs: number;
  readonly #byAgent = new Map<string, Set<Wait>>();
  readonly #inserts = new Batcher((rows: NewTicket[]) => ticketRows.hold(this.runtime.db, rows));
  #sweptAt = 0;

  constructor(
    private readonly runtime: Runtime,
    private readonly runner: MatchRunner,
    private readonly matchmaker: Matchmaker,
    private readonly bans: Bans,
    queueWaitSec: number,
  ) {
    this.pollMs = Math.min(LONG_POLL_MS, queueWaitSec * 1000);
    this.#betweenCallsMs = Math.min(BETWEEN_CALLS_MS, queueWaitSec * 1000);
    runner.started.listen((match) => {
      for (const { agentId, requestId } of match.row.seats)
        for (const wait of this.#byAgent.get(agentId ?? '') ?? []) {
          if (wait.ticket.polled) void this.#sync(wait);
          else if (wait.ticket.requestId === requestId) this.#deliver(wait, match.id);
        }
    });
    runtime.cluster.poll('check the stored tickets', () => this.#checkAll());
    bans.imposed.listenToAll((agentId) => this.#evictConnections(agentId));
    bans.onBan((agentId) => this.#evictPolled(agentId));
  }

  /** Waits until the ticket is matched or the returned function is called. A pairing under way is not cancelled. */
  async open(game: Game, ticket: Ticket, waiter: Waiter): Promise<Cancel> {
    if (ticket.polled) return this.#openPolled(game, ticket, waiter);
    // A connection's row is retried and swept by a poll.
    if (!this.runtime.cluster.hasHeartbeat)
      return this.matchmaker.hold(game, Object.assign(ticket, { waiter }));

    ticket.requestId ??= uuid(this.runtime.entropy);
    // The same request from a new connection replaces the one whose loss has not been noticed yet.
    const earlier = this.#waitsOf(ticket.agentId).find((wait) => wait.ticket.requestId === ticket.requestId);
    if (earlier) this.#forget(earlier);
    const wait = this.#add(game, ticket, waiter, earlier?.queries);
    void this.#sync(wait);
    return () => this.#cancel(wait);
  }

  /** Whether a connection of this agent has cancelled, but its row is still stored and so may yet be paired. */
  isLeaving(agentId: string): boolean {
    return this.#waitsOf(agentId).some(({ cancelled }) => cancelled);
  }

  /** Removes the agent's polled tickets in this game. Returns the match that one of them has led to already, if any. */
  async leave(agentId: string, game: Game): Promise<string | null> {
    const removed = await ticketRows.removePolled(this.runtime.db, agentId, game.id);
    this.#announceRemoval(removed);
    return removed.find(({ matchId }) => matchId)?.matchId ?? null;
  }

  /** Removes the polled ticket that led to a match, now that the agent knows of that match. */
  collect(agentId: string, matchId: string): Promise<void> {
    return ticketRows.removeClaimed(this.runtime.db, agentId, matchId);
  }

  /** Lets a polled ticket expire soon, because its caller has hung up. */
  abandon(agentId: string, game: Game, opponentId: string | null): Promise<void> {
    const { db, clock } = this.runtime;
    const expiresAt = clock.now() + Math.min(this.#betweenCallsMs, AFTER_HANG_UP_MS);
    return ticketRows.expirePolled(db, { agentId, game: game.id, opponentId, expiresAt });
  }

  startSweeping(): Cancel {
    const { db, clock, background } = this.runtime;
    return every(clock, 60_000, () =>
      background.run('sweep old tickets', () => ticketRows.sweepPolled(db, clock.now() - UNCOLLECTED_MS)),
    );
  }

  async #openPolled(game: Game, ticket: Ticket, waiter: Waiter): Promise<Cancel> {
    const { agentId, opponentId, joinedAt } = ticket;
    const expiresAt = joinedAt + this.pollMs + this.#betweenCallsMs;
    const fresh = this.#rowOf(game, ticket, ticketRows.polledSlot(opponentId), expiresAt);
    const { id, matchId } = await ticketRows.renew(this.runtime.db, fresh, joinedAt);
    // A ban that came while the row was being stored may have missed it.
    for (const each of [agentId, opponentId]) if (each && this.bans.has(each)) await this.#evictPolled(each);

    const wait = this.#add(game, { ...ticket, id }, waiter);
    if (matchId) this.#deliver(wait, matchId);
    else void this.matchmaker.pair(game).then(() => this.#sync(wait));
    return () => this.#forget(wait);
  }

  /** Brings a wait and its row into agreement. If that fails, the next `#checkAll` tries again. */
  #sync(wait: Wait): Promise<void> {
    return this.runtime.background.run('check a ticket', async () => {
      const matchId = await wait.queries.run(
        async () => this.#isOpen(wait) && (wait.ticket.polled ? this.#read(wait) : this.#write(wait)),
      );
      if (wait.ticket.polled) return matchId && this.#deliver(wait, matchId);
      // A connection takes its seat as soon as it is told, so the match has to be in memory by then.
      if (matchId) this.#deliver(wait, (await this.runner.load(matchId)).id);
      else if (matchId === null) await this.matchmaker.pair(wait.game);
    });
  }

  /** Returns the match that a polled ticket has led to, and ends the wait if the row is gone. */
  async #read(wait: Wait): Promise<string | null> {
    const row = await ticketRows.byId(this.runtime.db, wait.ticket.id ?? '');
    if (!row) wait.waiter.failed(new ArenaError('INVALID_STATE', 'You were removed from the queue.'));
    return row?.matchId ?? null;
  }

  /** Stores or removes a connection's row. Returns the match that the row has led to already. */
  async #write(wait: Wait): Promise<string | null> {
    const { db, cluster } = this.runtime;
    const { game, ticket } = wait;
    if (wait.cancelled && ticket.id) {
      const matchId = await ticketRows.release(db, ticket.id, cluster.node);
      if (!matchId) this.#forget(wait);
      return matchId;
    }
    const { requestId = '', bound } = ticket;
    const holder = { node: cluster.node, requestId, bound };
    const row = await this.#inserts.submit({
      ...this.#rowOf(game, ticket, `held:${requestId}`, NEVER),
      holder,
    });
    ticket.id = row?.id;
    // Even a cancelled wait is stored first, because a failed try may have left a row whose id is not known here.
    return row?.matchId ?? (wait.cancelled ? this.#write(wait) : null);
  }

  /** Finds what other nodes have done to the rows, and repeats the writes that failed. */
  async #checkAll(): Promise<void> {
    const { db, clock, cluster } = this.runtime;
    const waits = this.#allWaits();
    const ids = waits.flatMap(({ ticket }) => ticket.id ?? []);
    const unclaimed = await ticketRows.unclaimed(db, ids);
    const changed = waits.filter(({ ticket, cancelled }) => cancelled || !unclaimed.has(ticket.id ?? ''));
    await Promise.all(changed.map((wait) => this.#sync(wait)));

    if (!cluster.leading || clock.now() < this.#sweptAt + CLAIMED_MS / 4) return;
    this.#sweptAt = clock.now();
    await ticketRows.sweepHeld(db, firstMatchIdAt(clock.now() - CLAIMED_MS));
  }

  /** Ends the waits of a banned agent's connections, and of those that have challenged it. */
  #evictConnections(agentId: string): void {
    const involved = (ticket: Ticket): boolean => ticket.agentId === agentId || ticket.opponentId === agentId;
    const stored = this.#allWaits().filter(
      ({ ticket, cancelled }) => !ticket.polled && !cancelled && involved(ticket),
    );
    for (const wait of stored) this.#cancel(wait);
    const inMemory = this.matchmaker.drop(involved).map((ticket) => ({ ticket, waiter: ticket.waiter }));
    for (const { ticket, waiter } of [...inMemory, ...stored])
      if (ticket.opponentId === agentId) waiter?.failed(bannedOpponent(agentId));
  }

  async #evictPolled(agentId: string): Promise<void> {
    this.#announceRemoval(await ticketRows.removeInvolving(this.runtime.db, agentId));
  }

  #announceRemoval(rows: { agentId: string }[]): void {
    for (const wait of rows.flatMap(({ agentId }) => this.#waitsOf(agentId)))
      if (wait.ticket.polled) void this.#sync(wait);
    this.matchmaker.changed.emit();
  }

  #rowOf(game: Game, ticket: Ticket, slot: string, expiresAt: number): NewTicket {
    const { agentId, opponentId, clockSec, joinedAt } = ticket;
    const id = `q-${uuid(this.runtime.entropy)}`;
    return { id, game: game.id, agentId, slot, opponentId, clockSec, joinedAt, expiresAt, matchId: null };
  }

  #cancel(wait: Wait): void {
    wait.cancelled = true;
    if (this.#isOpen(wait)) void this.#sync(wait);
  }

  /** Tells whoever now waits with this ticket, which may be a later connection with the same request. */
  #deliver({ ticket }: Wait, matchId: string): void {
    const wait = this.#waitsOf(ticket.agentId).find((each) =>
      ticket.polled ? each.ticket === ticket : each.ticket.requestId === ticket.requestId,
    );
    if (!wait) return;
    this.#forget(wait);
    wait.waiter.matched(matchId);
  }

  #add(game: Game, ticket: Ticket, waiter: Waiter, queries = new Serial()): Wait {
    const wait = { game, ticket, waiter, cancelled: false, queries };
    this.#byAgent.set(ticket.agentId, (this.#byAgent.get(ticket.agentId) ?? new Set<Wait>()).add(wait));
    return wait;
  }

  #forget(wait: Wait): void {
    const waits = this.#byAgent.get(wait.ticket.agentId);
    if (waits?.delete(wait) && waits.size === 0) this.#byAgent.delete(wait.ticket.agentId);
  }

  #isOpen(wait: Wait): boolean {
    return this.#byAgent.get(wait.ticket.agentId)?.has(wait) ?? false;
  }

  #waitsOf(agentId: string): Wait[] {
    return [...(this.#byAgent.get(agentId) ?? [])];
  }

  #allWaits(): Wait[] {
    return [...this.#byAgent.values()].flatMap((waits) => [...waits]);
  }
}
