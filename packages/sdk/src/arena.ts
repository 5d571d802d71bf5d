import type { Profile, Stats } from '@agent-arena/api/shapes';
import type { GameId } from '@agent-arena/games';
import { digest } from '@agent-arena/games/ceremonies';
import type { Bot, Result } from './bot.ts';
import { findMatch, type Seek } from './find-match.ts';
import { playMatch } from './play-match.ts';
import { Spectator } from './spectator.ts';
import type { Connection } from './transport/connection.ts';

export interface PlayOptions extends Seek {
  /** Stops waiting or playing. A match that has begun runs on, and `play` can pick it up again. */
  signal?: AbortSignal;
}

/** One signed-in agent. */
export class Arena extends Spectator {
  readonly #connection: Connection;
  readonly #key: string;

  /** @internal */
  constructor(
    connection: Connection,
    readonly agentId: string,
    key: string,
  ) {
    super(connection);
    this.#connection = connection;
    this.#key = key;
  }

  /** A getter, so that logging an `Arena` does not print it. */
  get key(): string {
    return this.#key;
  }

  me(): Promise<Profile> {
    return this.#connection.call((client) => client.agents.me.query());
  }

  stats(): Promise<Stats> {
    return this.#connection.call((client) => client.agents.stats.query());
  }

  /** Finds a match, calls `bot` for each move, and resolves with the result. */
  async play<Game extends GameId>(
    game: Game,
    bot: Bot<Game>,
    { signal, ...seek }: PlayOptions = {},
  ): Promise<Result<Game>> {
    const connection = this.#connection;
    const matchId = await findMatch(
      connection,
      { ...seek, game, requestId: Math.random().toString(36).slice(2) },
      signal,
    );
    connection.notify({ type: 'matched', message: `Playing ${this.url}/matches/${matchId}`, matchId });
    return playMatch({ connection, game, matchId, bot, secret: digest(`${this.#key}:${matchId}`) }, signal);
  }
}
