import { batchRows, heldTicketRows, matchRows, ticketRows } from '@agent-arena/db';
import type { Game } from '@agent-arena/games';
import { gameOf, type Catalog } from '../catalog.ts';
import { errandOfLeader } from '../cluster/errands.ts';
import type { MatchRunner } from '../matches/runner.ts';
import { bannedOpponent, type Bans } from '../moderation/bans.ts';
import type { Cancel } from '../runtime/clock.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { coalesced } from '../runtime/serial.ts';
import { Signal } from '../runtime/signal.ts';
import { HeldTickets } from './held-tickets.ts';
import { tablesOf } from './pairing.ts';
import { Reservations, type Appointment } from './reservations.ts';
import type { Seeker } from './seeker.ts';

export interface MatchmakingSettings {
  /** The most ranked matches of one game that run at once; null for no cap. */
  maxLiveMatches: number | null;
  ratingWindows: boolean;
}

interface Pool {
  held: Set<Seeker>;
  reservations: Reservations;
  /** False once the table is known to be empty, which spares connections a query. */
  mayHaveTickets: boolean;
  pass(): Promise<void>;
  retrying: boolean;
}

const RETRY_MS = 1000;

/** One pool a game, whatever door its agents came by. First come, first served. Of several nodes, the leader pairs. */
export class Matchmaker {
  /** Who is waiting may have changed. */
  readonly changed = new Signal();
  readonly #pools = new Map<Game, Pool>();
  readonly #heldTickets: HeldTickets;
  readonly #askLeader: (gameId: string) => Promise<void>;
  #term: AbortSignal | undefined;

  constructor(
    private readonly runtime: Runtime,
    catalog: Catalog,
    private readonly runner: MatchRunner,
    private readonly bans: Bans,
    private readonly settings: MatchmakingSettings,
  ) {
    if (settings.maxLiveMatches !== null) runner.finished.listen(({ game }) => void this.pair(game));
    const { db, clock, cluster } = runtime;
    const pairIn = (gameId: string): Promise<void> => this.pair(gameOf(catalog, gameId));
    this.#heldTickets = new HeldTickets(runtime, runner, (game) => this.pair(game));
    this.#askLeader = errandOfLeader(runtime, 'pair', pairIn);
    cluster.lead(async (term) => void (this.#term = term));
    cluster.poll('look for agents to pair', async () => {
      if (this.#pairs)
        await Promise.all((await heldTicketRows.gamesWithCompany(db, clock.now())).map(pairIn));
    });
  }

  /** Resolves when every ticket stored before the call has been considered. Never rejects. */
  pair(game: Game): Promise<void> {
    this.#pool(game).mayHaveTickets = true;
    return this.#run(game);
  }

  /** Waits until matched or cancelled. A pairing that is under way cannot be cancelled. */
  hold(game: Game, seeker: Seeker): Cancel {
    if (this.runtime.cluster.several) return this.#heldTickets.hold(game, seeker);
    const { held } = this.#pool(game);
    // The same request from a new connection replaces the one whose loss has not been noticed yet.
    for (const earlier of seeker.requestId ? held : []) {
      if (earlier.requestId === seeker.requestId && earlier.agentId === seeker.agentId) held.delete(earlier);
    }
    held.add(seeker);
    void this.#run(game);
    return () => {
      if (held.delete(seeker)) this.changed.emit();
    };
  }

  /** A hold of this agent is cancelled, but its ticket is still stored, so a match may yet come of it. */
  isLeaving(agentId: string): boolean {
    return this.#heldTickets.isLeaving(agentId);
  }

  /** Lets go of the connections that wait as this agent, or for it. */
  evict(agentId: string): void {
    const involved = (seeker: Seeker): boolean => seeker.agentId === agentId || seeker.opponentId === agentId;
    const unstored = [...this.#pools.values()].flatMap(({ held }) =>
      [...held].filter((seeker) => involved(seeker) && held.delete(seeker)),
    );
    for (const seeker of [...unstored, ...this.#heldTickets.drop(involved)])
      if (seeker.opponentId === agentId) seeker.failed?.(bannedOpponent(agentId));
    this.changed.emit();
  }

  /** Keeps these agents out of ranked matches, for their appointments, until cancelled. */
  reserve(game: Game, agentIds: string[]): Cancel {
    const cancel = this.#pool(game).reservations.reserve(agentIds);
    return () => {
      cancel();
      void this.pair(game);
    };
  }

  /** Starts this match as soon as all its agents are waiting. */
  appoint(game: Game, appointment: Appointment): Cancel {
    const cancel = this.#pool(game).reservations.appoint(appointment);
    void this.pair(game);
    return cancel;
  }

  /** Those who wait without a ticket. */
  held(game: Game): Seeker[] {
    return [...this.#pool(game).held];
  }

  /** In order of arrival. */
  async waiting(game: Game): Promise<Seeker[]> {
    const { db, clock, shared } = this.runtime;
    const pool = this.#pool(game);
    const stored = pool.mayHaveTickets || shared ? await ticketRows.waiting(db, game.id, clock.now()) : [];
    const seekers: Seeker[] = stored.map((row) => ({ ...row, ...row.holder, ticketId: row.id }));
    return [...seekers, ...pool.held].sort((a, b) => a.joinedAt - b.joinedAt);
  }

  /** A new leader does only once the duties before this one have begun, so that leagues have their entrants back. */
  get #pairs(): boolean {
    return !this.runtime.cluster.several || this.#term?.aborted === false;
  }

  #pool(game: Game): Pool {
    let pool = this.#pools.get(game);
    if (!pool) {
      pool = {
        held: new Set(),
        reservations: new Reservations(),
        mayHaveTickets: true,
        retrying: false,
        pass: coalesced(() => (this.#pairs ? this.#pass(game) : this.#askLeader(game.id))),
      };
      this.#pools.set(game, pool);
    }
    return pool;
  }

  #run(game: Game): Promise<void> {
    return this.runtime.background.run('pair waiting agents', this.#pool(game).pass, { game: game.id });
  }

  async #pass(game: Game): Promise<void> {
    const pool = this.#pool(game);
    try {
      const room = await this.#room(game);
      // Started before the flag is cleared, and cleared before it ends: a ticket stored meanwhile sets it again.
      const reading = this.waiting(game);
      pool.mayHaveTickets = false;
      const waiting = await reading;
      pool.mayHaveTickets ||= waiting.some(({ ticketId }) => ticketId);

      const windowsAt = this.settings.ratingWindows ? this.runtime.clock.now() : null;
      const present = waiting.filter(
        (seeker) => (seeker.ticketId ?? pool.held.has(seeker)) && !this.bans.has(seeker.agentId),
      );
      const { free, appointed } = pool.reservations.sort(present);
      const tables = tablesOf(free, { seats: game.seats.min, room, windowsAt });
      const seated = await Promise.allSettled([
        ...tables.map((table) => this.#seat(game, table)),
        ...appointed.map(({ table, matchId }) => this.#seat(game, table, matchId)),
      ]);
      const failure = seated.find((each) => each.status === 'rejected');
      this.changed.emit();
      // Somebody left, or was paired elsewhere, in the meantime.
      if (failure?.reason instanceof batchRows.TicketGone) return await this.#pass(game);
      if (failure) throw failure.reason;
      if (windowsAt !== null && waiting.length - tables.flat().length > 1) this.#retrySoon(game);
    } catch (error) {
      this.#retrySoon(game);
      throw error;
    }
  }

  #retrySoon(game: Game): void {
    const pool = this.#pool(game);
    if (pool.retrying) return;
    pool.retrying = true;
    this.runtime.clock.after(RETRY_MS, () => {
      pool.retrying = false;
      return this.pair(game);
    });
  }

  async #room(game: Game): Promise<number> {
    const { maxLiveMatches } = this.settings;
    if (maxLiveMatches === null) return Infinity;
    return Math.max(0, maxLiveMatches - (await matchRows.countRunning(this.runtime.db, game.id, 'ranked')));
  }

  async #seat(game: Game, table: Seeker[], appointedId?: string): Promise<void> {
    const match = await this.runner.start({
      id: appointedId,
      game,
      mode: appointedId ? 'league' : table.some(({ opponentId }) => opponentId) ? 'challenge' : 'ranked',
      seats: table.map(({ agentId, name, elo, bound, requestId, node = this.runtime.cluster.node }) => ({
        agentId,
        name,
        elo,
        bound,
        node: bound ? node : undefined,
        requestId,
      })),
      clockSec: table.find(({ clockSec }) => clockSec)?.clockSec,
      ticketIds: table.flatMap(({ ticketId }) => ticketId ?? []),
    });
    if (appointedId) this.#pool(game).reservations.kept(appointedId);
    for (const seeker of table) {
      this.#pool(game).held.delete(seeker);
      seeker.matched?.(match);
    }
  }
}
