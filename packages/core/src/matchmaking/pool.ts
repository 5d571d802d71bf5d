import { batchRows, matchRows, ticketRows, type Seat } from '@agent-arena/db';
import type { Game } from '@agent-arena/rules';
import type { ArenaError } from '../errors.ts';
import type { MatchRunner } from '../matches/runner.ts';
import type { Bans } from '../moderation/bans.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { coalesced } from '../runtime/serial.ts';
import type { Signal } from '../runtime/signal.ts';
import { tablesOf, type Candidate } from './pairing.ts';
import { Reservations } from './reservations.ts';
import { SeatBalances } from './seat-balances.ts';

/** The caller that waits for a match. */
export interface Waiter {
  matched(matchId: string): void;
  /** The match can no longer be made. */
  failed(error: ArenaError): void;
}

/** One request for a match, as it waits in a pool. */
export interface Ticket extends Candidate, Pick<Seat, 'name' | 'bound' | 'requestId' | 'node'> {
  /** The ticket is kept alive by repeated calls. Otherwise it lives as long as its connection. */
  polled?: boolean;
  /** Set if the ticket is a row. */
  id?: string;
  /** Set if the ticket is only in memory. */
  waiter?: Waiter;
}

export interface MatchmakingSettings {
  /** The most ranked matches of one game that run at once; null for no cap. */
  maxLiveMatches: number | null;
  ratingWindows: boolean;
}

/** What all pools share. */
export interface PoolParts {
  runtime: Runtime;
  runner: MatchRunner;
  bans: Bans;
  settings: MatchmakingSettings;
  changed: Signal;
  /** Asks the leader to pair. Returns undefined if this node is the one that pairs. */
  askLeader(game: Game): Promise<void> | undefined;
}

const RETRY_MS = 1000;

/** Pairs the tickets of one game, from every gateway, in order of arrival. */
export class Pool {
  /** The tickets that are only in memory. */
  readonly held = new Set<Ticket>();
  readonly reservations = new Reservations();
  /** False once the table is known to be empty, which spares connections a query. */
  #mayHaveTickets = true;
  #retrying = false;
  readonly #seatBalances: SeatBalances | undefined;
  readonly #nextPass = coalesced(() => this.parts.askLeader(this.game) ?? this.#pass());

  constructor(
    private readonly parts: PoolParts,
    private readonly game: Game,
  ) {
    if (game.seats.min === 2) this.#seatBalances = new SeatBalances(parts.runtime.db, parts.runner, game.id);
  }

  /** Resolves when every ticket stored before the call has been considered. Never rejects. */
  pair(): Promise<void> {
    this.#mayHaveTickets = true;
    return this.#run();
  }

  hold(ticket: Ticket): void {
    // The same request from a new connection replaces the one whose loss has not been noticed yet.
    for (const earlier of ticket.requestId ? this.held : []) {
      if (earlier.requestId === ticket.requestId && earlier.agentId === ticket.agentId)
        this.held.delete(earlier);
    }
    this.held.add(ticket);
    void this.#run();
  }

  /** Returns the tickets in order of arrival. */
  async waiting(): Promise<Ticket[]> {
    const { db, clock, cluster } = this.parts.runtime;
    const stored =
      this.#mayHaveTickets || cluster.shared ? await ticketRows.waiting(db, this.game.id, clock.now()) : [];
    const rows: Ticket[] = stored.map((row) => ({ ...row, ...row.holder }));
    return [...rows, ...this.held].sort((a, b) => a.joinedAt - b.joinedAt);
  }

  #run(): Promise<void> {
    return this.parts.runtime.background.run('pair waiting agents', this.#nextPass, { game: this.game.id });
  }

  async #pass(): Promise<void> {
    const { runtime, bans, settings, changed } = this.parts;
    try {
      const room = await this.#room();
      // The flag is cleared after the read begins and before it ends, so that a ticket stored meanwhile sets it
      // again.
      const reading = this.waiting();
      this.#mayHaveTickets = false;
      const waiting = await reading;
      this.#mayHaveTickets ||= waiting.some(({ id }) => id);
      if (waiting.length > 1) await this.#seatBalances?.load(waiting.map(({ agentId }) => agentId));

      const windowsAt = settings.ratingWindows ? runtime.clock.now() : null;
      const present = waiting.filter(
        (ticket) => (ticket.id ?? this.held.has(ticket)) && !bans.has(ticket.agentId),
      );
      const { free, ready } = this.reservations.sort(present);
      const tables = tablesOf(free, { seats: this.game.seats.min, room, windowsAt });
      const arrange = this.#seatBalances?.arranger();
      const seated = await Promise.allSettled([
        ...tables.map((table) => this.#seat(arrange && !isChallenge(table) ? arrange(table) : table)),
        ...ready.map(({ table, matchId }) => this.#seat(table, matchId)),
      ]);
      const failure = seated.find((each) => each.status === 'rejected');
      changed.emit();
      // Somebody left, or was paired elsewhere, in the meantime.
      if (failure?.reason instanceof batchRows.TicketGone) return await this.#pass();
      if (failure) throw failure.reason;
      if (windowsAt !== null && waiting.length - tables.flat().length > 1) this.#retrySoon();
    } catch (error) {
      this.#retrySoon();
      throw error;
    }
  }

  #retrySoon(): void {
    if (this.#retrying) return;
    this.#retrying = true;
    this.parts.runtime.clock.after(RETRY_MS, () => {
      this.#retrying = false;
      return this.pair();
    });
  }

  async #room(): Promise<number> {
    const { runtime, settings } = this.parts;
    if (settings.maxLiveMatches === null) return Infinity;
    return Math.max(
      0,
      settings.maxLiveMatches - (await matchRows.countRunning(runtime.db, this.game.id, 'ranked')),
    );
  }

  async #seat(table: Ticket[], scheduledId?: string): Promise<void> {
    const { runtime, runner } = this.parts;
    const match = await runner.start({
      id: scheduledId,
      game: this.game,
      mode: scheduledId ? 'league' : isChallenge(table) ? 'challenge' : 'ranked',
      seats: table.map(({ agentId, name, elo, bound, requestId, node = runtime.cluster.node }) => ({
        agentId,
        name,
        elo,
        bound,
        node: bound ? node : undefined,
        requestId,
      })),
      clockSec: table.find(({ clockSec }) => clockSec)?.clockSec,
      ticketIds: table.flatMap(({ id }) => id ?? []),
    });
    if (scheduledId) this.reservations.unschedule(scheduledId);
    for (const ticket of table) {
      this.held.delete(ticket);
      ticket.waiter?.matched(match.id);
    }
  }
}

function isChallenge(table: Ticket[]): boolean {
  return table.some(({ opponentId }) => opponentId);
}
