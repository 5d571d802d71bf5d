import type { Game } from '@agent-arena/rules';
import type { Agent } from '../agents/agents.ts';
import { gameOf } from '../catalog.ts';
import type { Core } from '../core.ts';
import { ArenaError } from '../errors.ts';
import { houseSeat } from '../house/house-seat.ts';
import type { Match } from '../matches/match.ts';
import { bannedOpponent } from '../moderation/bans.ts';
import type { Cancel } from '../runtime/clock.ts';
import { challengesOf, engagementsOf, type Engagements } from './engagements.ts';
import { clocksAgree } from './pairing.ts';

export interface MatchRequest {
  game: string;
  /** "house", or an agent's id or name for a challenge. Absent for the ranked queue. */
  opponent?: string;
  /** Against the house: its level, and the seat to take. */
  level?: string;
  seat?: number;
  /** Against the house or in a challenge: the least time that a player has to act. */
  clockSec?: number;
  /** The seat belongs to the connection that asks. */
  bound?: boolean;
  /** Asking again with the same id, after a lost connection, gives the same match. */
  requestId?: string;
}

export interface Awaiting {
  matched(match: Match): void;
  failed(error: ArenaError): void;
}

/** A ranked queue with rules of its own, which a protocol puts in the place of a game's usual one. */
export interface RankedQueue {
  wait(agentId: string, signal?: AbortSignal): Promise<string | null>;
  hold(agentId: string, awaiting: Awaiting): Promise<Cancel>;
  /** Returns the running match, if it is too late to leave. */
  leave(agentId: string): Promise<string | null>;
  /** Refuses while the agent may not replace its key. */
  checkKeyRotation(agentId: string): Promise<void>;
}

const HOUSE = 'house';
const MATCHES_AT_ONCE = 256;

/** Where every door asks for a match of any game, and is sent to the house, a challenge or the right queue. */
export class MatchRequests {
  /** By game id. */
  readonly rankedQueues = new Map<string, RankedQueue>();

  constructor(private readonly core: Core) {}

  async checkKeyRotation(agentId: string): Promise<void> {
    for (const queue of this.rankedQueues.values()) await queue.checkKeyRotation(agentId);
  }

  /** One long poll: the match's id, or null if there is none yet. */
  async wait(agent: Agent, asked: MatchRequest, signal?: AbortSignal): Promise<string | null> {
    const [game, request] = await this.#check(agent, asked);
    if (request.opponent === HOUSE) return (await this.#practise(agent, game, request)).id;
    const { opponent: opponentId = null, clockSec } = request;
    const matchId = await (this.#queueFor(request)?.wait(agent.id, signal) ??
      this.core.polledTickets.wait(agent.id, game, { opponentId, clockSec }, signal));
    if (!matchId) this.#refuseBanned(agent, request);
    return matchId;
  }

  /** Waits for as long as the caller holds on. `matched` can still follow a cancel, if pairing was under way. */
  async hold(agent: Agent, asked: MatchRequest, awaiting: Awaiting): Promise<Cancel> {
    const [game, request] = await this.#check(agent, asked);
    const { opponent, clockSec, bound, requestId } = request;
    const queue = this.#queueFor(request);
    if (queue) return this.#holdIn(queue, agent, request, awaiting);

    const { matchmaker, runner, ladders, runtime } = this.core;
    const elo = await ladders.recentElo(game.id, agent.id);
    // No ticket would show that another node has just answered this request.
    if (requestId && opponent === HOUSE && runtime.cluster.uninformed) await runner.level();
    this.#refuseBanned(agent, request);
    // No await from here to the new hold or match, or a request and its repeat could both get one.
    const made = requestId ? runner.requested(agent.id, requestId) : undefined;
    if (made ?? opponent === HOUSE) {
      awaiting.matched(await (made ?? this.#practise(agent, game, request, elo)));
      return () => undefined;
    }
    const seeker = {
      agentId: agent.id,
      name: agent.name,
      elo,
      opponentId: opponent ?? null,
      clockSec,
      bound,
      requestId,
    };
    return matchmaker.hold(game, Object.assign(seeker, { joinedAt: runtime.clock.now() }, awaiting));
  }

  /** Returns the match that has been made already, if it is too late to leave. */
  async leave(agent: Agent, gameId: string): Promise<string | null> {
    const polled = await this.core.polledTickets.leave(agent.id, gameOf(this.core.catalog, gameId));
    return (await this.rankedQueues.get(gameId)?.leave(agent.id)) ?? polled;
  }

  /** Running matches whose seat was taken by a connection. */
  boundMatches(agentId: string, gameId: string): Match[] {
    return this.core.runner
      .runningFor(agentId)
      .filter((match) => match.game.id === gameId && match.row.seats[match.seatOf(agentId)]?.bound);
  }

  engagements({ id }: Agent): Promise<Engagements> {
    return engagementsOf(this.core, id);
  }

  /** Returns the game, and the request with an opponent's name replaced by its id. */
  async #check(agent: Agent, request: MatchRequest): Promise<[Game, MatchRequest]> {
    const { game: gameId, opponent, clockSec } = request;
    const { catalog: games, runner, agents } = this.core;
    const game = gameOf(games, gameId);
    if (runner.runningFor(agent.id).length >= MATCHES_AT_ONCE) {
      const message = `An agent may play ${MATCHES_AT_ONCE} matches at once. Finish one first.`;
      throw new ArenaError('TOO_MANY_MATCHES', message, { limit: MATCHES_AT_ONCE, retryAfter: 1 });
    }
    if (clockSec && !opponent) {
      const message =
        'clockSec: ranked clocks are fixed. Leave it out, or name an opponent: "house" or an agent\'s id.';
      throw new ArenaError('BAD_REQUEST', message, { field: 'clockSec' });
    }
    if (!opponent || opponent === HOUSE) return [game, request];
    const { id, bannedAt } = await agents.get(opponent);
    if (id === agent.id || game.seats.min > 2) {
      const cause =
        id === agent.id ? 'you cannot challenge yourself' : `${game.id} needs more than two players`;
      throw new ArenaError('BAD_REQUEST', `opponent: ${cause}`, { field: 'opponent' });
    }
    if (bannedAt !== null) throw bannedOpponent(id);
    if (clockSec) await this.#checkClock(agent, game, id, clockSec);
    return [game, { ...request, opponent: id }];
  }

  /** Challenges that name different clocks are never paired, so the second is told why. */
  async #checkClock(agent: Agent, game: Game, opponent: string, clockSec: number): Promise<void> {
    const offer = (await challengesOf(this.core, agent.id)).find(
      (each) => each.game === game.id && each.from === opponent,
    );
    if (!offer || clocksAgree(offer, { clockSec })) return;
    const message = `clockSec: ${opponent} has challenged you with a clock of ${offer.clockSec} s. To accept, send that or leave it out.`;
    throw new ArenaError('BAD_REQUEST', message, { field: 'clockSec', clockSec: offer.clockSec });
  }

  /** For a ban that has come since the request was checked. */
  #refuseBanned(agent: Agent, { opponent }: MatchRequest): void {
    this.core.bans.refuse(agent.id);
    if (opponent && this.core.bans.has(opponent)) throw bannedOpponent(opponent);
  }

  async #practise(
    agent: Agent,
    game: Game,
    { level, seat = 0, clockSec, bound, requestId }: MatchRequest,
    known?: number,
  ): Promise<Match> {
    const elo = known ?? (await this.core.ladders.recentElo(game.id, agent.id));
    const house = Array.from({ length: game.seats.min - 1 }, () => houseSeat(game, level));
    const node = bound ? this.core.runtime.cluster.node : undefined;
    const seats = house.toSpliced(seat, 0, {
      agentId: agent.id,
      name: agent.name,
      elo,
      bound,
      node,
      requestId,
    });
    return this.core.runner.start({ game, mode: 'practice', seats, clockSec });
  }

  #queueFor({ game, opponent }: MatchRequest): RankedQueue | undefined {
    return opponent ? undefined : this.rankedQueues.get(game);
  }

  async #holdIn(
    queue: RankedQueue,
    agent: Agent,
    { bound }: MatchRequest,
    awaiting: Awaiting,
  ): Promise<Cancel> {
    let waiting = true;
    const matched = (match: Match): void => {
      waiting = false;
      awaiting.matched(match);
    };
    const cancel = await queue.hold(agent.id, { ...awaiting, matched });
    return () => {
      cancel();
      if (bound && waiting)
        void this.core.runtime.background.run('leave the queue', () => queue.leave(agent.id));
    };
  }
}
