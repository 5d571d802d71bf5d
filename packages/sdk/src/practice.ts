import type { PracticeSeat } from '@agent-arena/api/shapes';
import type { AnyGameId } from '@agent-arena/games';
import type { Bot, Result } from './bot.ts';
import { ignoreMatchOver } from './errors.ts';
import { playMatch } from './play-match.ts';
import type { Connection } from './transport/connection.ts';

/** Games against the house that need no account, with clocks slow enough for a person. */
export class Practice {
  readonly #connection: Connection;

  /** @internal */
  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /** Starts a game. Save the seat that it returns, and `play` can resume the game after a reload. */
  start(
    game: AnyGameId,
    options: { level?: string; seat?: 0 | 1; clockSec?: number } = {},
  ): Promise<PracticeSeat> {
    return this.#connection.call((client) => client.practice.start.mutate({ game, ...options }));
  }

  play<Game extends AnyGameId>(
    game: Game,
    seat: PracticeSeat,
    bot: Bot<Game>,
    { signal }: { signal?: AbortSignal } = {},
  ): Promise<Result<Game>> {
    const { matchId, token } = seat;
    return playMatch({ connection: this.#connection, game, matchId, token, bot, secret: token }, signal);
  }

  async resign({ matchId, token }: PracticeSeat): Promise<void> {
    await this.#connection
      .call((client) => client.practice.resign.mutate({ matchId, token }))
      .catch(ignoreMatchOver);
  }
}
