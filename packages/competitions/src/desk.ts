import { ArenaError, bannedOpponent, clocksAgree, gameOf, houseSeat } from '@agent-arena/core';
import type { Agent, Cancel, Core, Match } from '@agent-arena/core';
import { catalog, type Game } from '@agent-arena/games';
import { challengesOf, engagementsOf, type Engagements } from './engagements.ts';
import type { Awaiting, RankedDoor } from './rps/ranked-door.ts';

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

const HOUSE = 'house';
const MATCHES_AT_ONCE = 256;

/** Where every door asks for a match of any game, and is sent to the house, a challenge or the right queue. */
export class Desk {
  constructor(
    private readonly core: Core,
    private readonly rankedRps: RankedDoor,
  ) {}

  /** One long poll: the match's id, or null if there is none yet. */
  async wait(agent: Agent, asked: MatchRequest, signal?: AbortSignal): Promise<string | null> {
    const [game, request] = await this.#check(agent, asked);
    if (request.opponent === HOUSE) return (await this.#practise(agent, game, request)).id;
    const { opponent: opponentId = null, clockSec } = request;
    const matchId = await (isRankedRps(request)
      ? this.rankedRps.wait(agent.id, signal)
      : this.core.polledTickets.wait(agent.id, game, { opponentId, clockSec }, signal));
    if (!matchId) this.#refuseBanned(agent, request);
    return matchId;
  }

  /** Waits for as long as the caller holds on. `matched` can still follow a cancel, if pairing was under way. */
  async hold(agent: Agent, asked: MatchRequest, awaiting: Awaiting): Promise<Cancel> {
    const [game, request] = await this.#check(agent, asked);
    const { opponent, clockSec, bound, requestId } = request;
    if (isRankedRps(request)) return this.#holdRankedRps(agent, request, awaiting);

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
    return (isRankedRps({ game: gameId }) ? await this.rankedRps.leave(agent.id) : null) ?? polled;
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

  async #holdRankedRps(agent: Agent, { bound }: MatchRequest, awaiting: Awaiting): Promise<Cancel> {
    let waiting = true;
    const matched = (match: Match): void => {
      waiting = false;
      awaiting.matched(match);
    };
    const cancel = await this.rankedRps.hold(agent.id, { ...awaiting, matched });
    return () => {
      cancel();
      if (bound && waiting)
        void this.core.runtime.background.run('leave the queue', () => this.rankedRps.leave(agent.id));
    };
  }
}

function isRankedRps({ game, opponent }: MatchRequest): boolean {
  return game === catalog.rps.id && !opponent;
}
