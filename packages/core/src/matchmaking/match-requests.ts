import type { Seat } from '@agent-arena/db';
import type { Game } from '@agent-arena/rules';
import type { z } from 'zod';
import type { Agent } from '../agents/agents.ts';
import type { Caller } from '../agents/auth.ts';
import type { Engagements } from '../answers/matches.ts';
import { gameOf } from '../catalog.ts';
import type { Core } from '../core.ts';
import { ArenaError } from '../errors.ts';
import { houseSeat } from '../house/house-bots.ts';
import type { Match } from '../matches/match.ts';
import { bannedOpponent } from '../moderation/bans.ts';
import { longPoll, type Cancel } from '../runtime/clock.ts';
import { challengesOf, engagementsOf } from './engagements.ts';
import { clocksAgree } from './pairing.ts';
import type { Waiter } from './pool.ts';

export interface MatchRequest {
  game: string;
  /** "house", or an agent's id or name for a challenge. Absent for the ranked queue. */
  opponent?: string;
  /** Against the house: its level, and the seat to take. */
  level?: string;
  seat?: number;
  /** Against the house or in a challenge: the least time that a player has to act. */
  clockSec?: number;
  /** The seat belongs to the connection that asks for it. */
  bound?: boolean;
  /** Asking again with the same id, after a lost connection, gives the same match. */
  requestId?: string;
}

const HOUSE = 'house';
const MATCHES_AT_ONCE = 256;

/** Every gateway asks for a match here. A request goes to the house, to a queue's policy, or straight to a pool. */
export class MatchRequests {
  /** By game id. */
  readonly policies = new Map<string, QueuePolicy>();

  constructor(private readonly core: Core) {}

  /** The games whose ranked queue an agent must first qualify for. */
  qualifications(): { game: Game; qualification: Qualification }[] {
    return [...this.policies].flatMap(([id, { qualification }]) =>
      qualification ? { game: gameOf(this.core.catalog, id), qualification } : [],
    );
  }

  /** Waits until the returned function is called. `matched` can still follow that call, if pairing was under way. */
  async seek(agent: Agent, asked: MatchRequest, waiter: Waiter): Promise<Cancel> {
    return this.#enter(agent, ...(await this.#check(agent, asked)), waiter);
  }

  /** Seeks for the length of one long poll. Returns the match's id, or null if there is none yet. */
  async poll(agent: Agent, asked: MatchRequest, signal?: AbortSignal): Promise<string | null> {
    const { tickets, runtime } = this.core;
    const [game, request] = await this.#check(agent, asked);
    const hasPolledTicket = request.opponent !== HOUSE && !this.#policyFor(request);
    const ms = hasPolledTicket ? tickets.pollMs : undefined;
    const matchId = await longPoll<string | null>(runtime.clock, { ms, signal }, (found) =>
      this.#enter(agent, game, request, { matched: found, failed: () => found(null) }, true),
    );
    if (hasPolledTicket && signal?.aborted) await tickets.abandon(agent.id, game, request.opponent ?? null);
    else if (hasPolledTicket && matchId) await tickets.collect(agent.id, matchId);
    if (!matchId) this.#refuseBanned(agent, request);
    return matchId ?? null;
  }

  /** Returns the match that has been made already, if it is too late to leave. */
  async leave(agent: Agent, gameId: string): Promise<string | null> {
    const polled = await this.core.tickets.leave(agent.id, gameOf(this.core.catalog, gameId));
    return (await this.policies.get(gameId)?.leave(agent.id)) ?? polled;
  }

  /** Returns the agent's running matches in which a connection took its seat. */
  boundMatches(agentId: string, gameId: string): Match[] {
    return this.core.runner
      .runningFor(agentId)
      .filter((match) => match.game.id === gameId && match.row.seats[match.seatOf(agentId)]?.bound);
  }

  engagements({ id }: Agent): Promise<Engagements> {
    return engagementsOf(this.core, id);
  }

  async #enter(
    agent: Agent,
    game: Game,
    request: MatchRequest,
    waiter: Waiter,
    polled = false,
  ): Promise<Cancel> {
    const { opponent = null, clockSec, bound, requestId } = request;
    const policy = this.#policyFor(request);
    if (policy) return policy.enter(agent.id, waiter, bound);

    const { tickets, runner, ladders, runtime } = this.core;
    const player = {
      agentId: agent.id,
      name: agent.name,
      elo: await ladders.recentElo(game.id, agent.id),
      bound,
      requestId,
    };
    // A practice match has no ticket to show that another node has just answered this request.
    if (requestId && opponent === HOUSE && runtime.cluster.pollingOnly) await runner.level();
    this.#refuseBanned(agent, request);
    // Nothing may be awaited from here to the new ticket or match, or a request and its repeat could both get one.
    const made = requestId ? runner.requested(agent.id, requestId) : undefined;
    if (made ?? opponent === HOUSE) {
      waiter.matched((await (made ?? this.#practise(game, player, request))).id);
      return () => undefined;
    }
    const terms = { opponentId: opponent, clockSec, polled, joinedAt: runtime.clock.now() };
    return tickets.open(game, Object.assign(player, terms), waiter);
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

  /** Catches a ban that has come since the request was checked. */
  #refuseBanned(agent: Agent, { opponent }: MatchRequest): void {
    this.core.bans.refuse(agent.id);
    if (opponent && this.core.bans.has(opponent)) throw bannedOpponent(opponent);
  }

  #practise(game: Game, player: Seat, { level, seat = 0, clockSec }: MatchRequest): Promise<Match> {
    const house = Array.from({ length: game.seats.min - 1 }, () => houseSeat(game, level));
    const node = player.bound ? this.core.runtime.cluster.node : undefined;
    const seats = house.toSpliced(seat, 0, { ...player, node });
    return this.core.runner.start({ game, mode: 'practice', seats, clockSec });
  }

  #policyFor({ game, opponent }: MatchRequest): QueuePolicy | undefined {
    return opponent ? undefined : this.policies.get(game);
  }
}

/**
 * A game's own rules for its ranked queue: who may enter, how long a ticket lives, and what leaving costs. The policy
 * stores its tickets as rows, and the game's pool pairs them like any others. A game without one admits every agent.
 */
export interface QueuePolicy {
  /**
   * Gives the agent a ticket, or refuses. The ticket is kept alive until the returned function is called.
   * @param bound The seat is for the connection that asks, so the ticket must not outlive that connection.
   */
  enter(agentId: string, waiter: Waiter, bound?: boolean): Promise<Cancel>;
  /** Returns the running match, if it is too late to leave. */
  leave(agentId: string): Promise<string | null>;
  qualification?: Qualification;
}

/** A test that an agent must pass once before it may enter, described so that any gateway can offer it. */
export interface Qualification {
  /** What has to be won, such as "best of three against a bot". */
  contest: string;
  /** The possible moves, in words. */
  moves: string;
  /** Describes the `data` of a round. */
  output: z.ZodObject;
  /** Plays one round, and first starts a qualification if none is in progress. */
  play(caller: Caller, move: string): Promise<{ text: string; data: { qualStatus: string } }>;
}
