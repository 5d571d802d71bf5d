import { heldTicketRows } from '@agent-arena/db';
import type { Game } from '@agent-arena/rules';
import { gameOf, type Catalog } from '../catalog.ts';
import { errandOfLeader } from '../cluster/errands.ts';
import type { MatchRunner } from '../matches/runner.ts';
import { bannedOpponent, type Bans } from '../moderation/bans.ts';
import type { Cancel } from '../runtime/clock.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { Signal } from '../runtime/signal.ts';
import { HeldTickets } from './held-tickets.ts';
import { Pool, type MatchmakingSettings, type PoolParts } from './pool.ts';
import type { Appointment } from './reservations.ts';
import type { Seeker } from './seeker.ts';

/** Keeps one pool a game. Of several nodes, the leader pairs. */
export class Matchmaker {
  /** Who is waiting may have changed. */
  readonly changed = new Signal();
  readonly #pools = new Map<Game, Pool>();
  readonly #heldTickets: HeldTickets;
  readonly #parts: PoolParts;
  #term: AbortSignal | undefined;

  constructor(
    private readonly runtime: Runtime,
    catalog: Catalog,
    runner: MatchRunner,
    bans: Bans,
    settings: MatchmakingSettings,
  ) {
    if (settings.maxLiveMatches !== null) runner.finished.listen(({ game }) => void this.pair(game));
    const { db, clock, cluster } = runtime;
    const pairIn = (gameId: string): Promise<void> => this.pair(gameOf(catalog, gameId));
    this.#heldTickets = new HeldTickets(runtime, runner, (game) => this.pair(game));
    const errand = errandOfLeader(runtime, 'pair', pairIn);
    const askLeader: PoolParts['askLeader'] = (game) => (this.#pairs ? undefined : errand(game.id));
    this.#parts = { runtime, runner, bans, settings, changed: this.changed, askLeader };
    cluster.lead(async (term) => void (this.#term = term));
    cluster.poll('look for agents to pair', async () => {
      if (this.#pairs)
        await Promise.all((await heldTicketRows.gamesWithCompany(db, clock.now())).map(pairIn));
    });
  }

  /** Resolves when every ticket stored before the call has been considered. Never rejects. */
  pair(game: Game): Promise<void> {
    return this.#pool(game).pair();
  }

  /** Waits until matched or cancelled. A pairing that is under way cannot be cancelled. */
  hold(game: Game, seeker: Seeker): Cancel {
    if (this.runtime.cluster.multiNode) return this.#heldTickets.hold(game, seeker);
    const pool = this.#pool(game);
    pool.hold(seeker);
    return () => {
      if (pool.held.delete(seeker)) this.changed.emit();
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
  waiting(game: Game): Promise<Seeker[]> {
    return this.#pool(game).waiting();
  }

  /** A new leader does only once the duties before this one have begun, so that leagues have their entrants back. */
  get #pairs(): boolean {
    return !this.runtime.cluster.multiNode || this.#term?.aborted === false;
  }

  #pool(game: Game): Pool {
    const pool = this.#pools.get(game) ?? new Pool(this.#parts, game);
    this.#pools.set(game, pool);
    return pool;
  }
}
