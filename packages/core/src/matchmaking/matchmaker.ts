import { ticketRows } from '@agent-arena/db';
import type { Catalog, Game } from '@agent-arena/rules';
import { gameOf } from '../catalog.ts';
import { leaderCall } from '../cluster/leader-call.ts';
import type { MatchRunner } from '../matches/runner.ts';
import type { Bans } from '../moderation/bans.ts';
import type { Cancel } from '../runtime/clock.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { Signal } from '../runtime/signal.ts';
import { Pool, type MatchmakingSettings, type PoolParts, type Ticket } from './pool.ts';
import type { ScheduledMatch } from './reservations.ts';

/** Keeps one pool for each game. In a multi-node arena, only the leader pairs. */
export class Matchmaker {
  /** Emits when the waiting tickets may have changed. */
  readonly changed = new Signal();
  readonly #pools = new Map<Game, Pool>();
  readonly #parts: PoolParts;

  constructor(
    private readonly runtime: Runtime,
    catalog: Catalog,
    runner: MatchRunner,
    bans: Bans,
    settings: MatchmakingSettings,
  ) {
    if (settings.maxLiveMatches !== null) runner.finished.listen(({ game }) => void this.pair(game));
    const { db, clock, cluster } = runtime;
    // A new leader pairs only once its leagues have reserved their entrants again.
    const pairs = cluster.afterLeaderTasks();
    const pairIn = (gameId: string): Promise<void> => this.pair(gameOf(catalog, gameId));
    const pairOnLeader = leaderCall(runtime, 'pair', pairIn);
    const askLeader: PoolParts['askLeader'] = (game) => (pairs() ? undefined : pairOnLeader(game.id));
    this.#parts = { runtime, runner, bans, settings, changed: this.changed, askLeader };
    cluster.poll('look for agents to pair', async () => {
      if (pairs()) await Promise.all((await ticketRows.gamesToPair(db, clock.now())).map(pairIn));
    });
  }

  /** Resolves when every ticket stored before the call has been considered. Never rejects. */
  pair(game: Game): Promise<void> {
    return this.#pool(game).pair();
  }

  /** Keeps a ticket in the pool's memory until it is paired or the returned function is called. */
  hold(game: Game, ticket: Ticket): Cancel {
    const pool = this.#pool(game);
    pool.hold(ticket);
    return () => {
      if (pool.held.delete(ticket)) this.changed.emit();
    };
  }

  /** Removes and returns those of the tickets in memory that `unwanted` picks. */
  drop(unwanted: (ticket: Ticket) => boolean): Ticket[] {
    const dropped = [...this.#pools.values()].flatMap(({ held }) =>
      [...held].filter((ticket) => unwanted(ticket) && held.delete(ticket)),
    );
    this.changed.emit();
    return dropped;
  }

  /** Keeps these agents out of ranked matches, for their scheduled matches, until cancelled. */
  reserve(game: Game, agentIds: string[]): Cancel {
    const cancel = this.#pool(game).reservations.reserve(agentIds);
    return () => {
      cancel();
      void this.pair(game);
    };
  }

  /** Starts this match as soon as all its agents are waiting. */
  schedule(game: Game, scheduled: ScheduledMatch): Cancel {
    const cancel = this.#pool(game).reservations.schedule(scheduled);
    void this.pair(game);
    return cancel;
  }

  /** The tickets that are only in memory. */
  held(game: Game): Ticket[] {
    return [...this.#pool(game).held];
  }

  /** Returns the tickets in order of arrival. */
  waiting(game: Game): Promise<Ticket[]> {
    return this.#pool(game).waiting();
  }

  #pool(game: Game): Pool {
    const pool = this.#pools.get(game) ?? new Pool(this.#parts, game);
    this.#pools.set(game, pool);
    return pool;
  }
}
