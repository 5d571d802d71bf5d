import type { Engagements } from '@agent-arena/api/shapes';
import type { AnyGameId } from '@agent-arena/games';
import { digest } from '@agent-arena/rules';
import type { Bot, Result } from './bot.ts';
import { ignoreMatchOver } from './errors.ts';
import { findMatch, type Seek } from './find-match.ts';
import { playMatch } from './play-match.ts';
import type { Profile, Stats } from './protocol-types.ts';
import { Spectator, type WatchOptions } from './spectator.ts';
import type { Connection } from './transport/connection.ts';
import { AgentWebhook } from './webhook.ts';

export interface PlayOptions extends Seek {
  /** Stops waiting or playing. A match that has begun runs on. */
  signal?: AbortSignal;
  /** If false, matches that were already running are not resumed. Use it when processes share a key. */
  resume?: boolean;
}

const SEEK_OPTIONS: string[] = ['opponent', 'level', 'seat', 'clockSec'] satisfies (keyof Seek)[];

/** One signed-in agent. */
export class Arena extends Spectator {
  readonly webhook: AgentWebhook;
  readonly #connection: Connection;
  readonly #key: string;
  readonly #playing = new Set<string>();
  readonly #resumed = new Map<AnyGameId, Promise<Promise<unknown>[]>>();

  /** @internal */
  constructor(
    connection: Connection,
    readonly agentId: string,
    key: string,
  ) {
    super(connection);
    this.#connection = connection;
    this.#key = key;
    this.webhook = new AgentWebhook(connection);
  }

  /** This is a getter, so that logging an `Arena` does not print the key. */
  get key(): string {
    return this.#key;
  }

  me(): Promise<Profile> {
    return this.#connection.call((client) => client.agents.me.query());
  }

  stats(): Promise<Stats> {
    return this.#connection.call((client) => client.agents.stats.query());
  }

  /** Running matches and open challenges. */
  engagements(): Promise<Engagements> {
    return this.#connection.call((client) => client.play.engagements.query());
  }

  /** Does nothing to a match that has ended. */
  async resign(matchId: string): Promise<void> {
    await this.#connection
      .callUntilAnswered((client) => client.play.resign.mutate({ matchId }))
      .catch(ignoreMatchOver);
  }

  /** Finds a match, calls `bot` for each move, and resolves with the result. Calls may run side by side. */
  async play<Game extends AnyGameId>(
    game: Game,
    bot: Bot<Game>,
    options: PlayOptions = {},
  ): Promise<Result<Game>> {
    const { signal, resume = true, ...seek } = options;
    const unknown = Object.keys(seek).filter((name) => !SEEK_OPTIONS.includes(name));
    if (unknown.length > 0)
      this.#connection.notify({
        type: 'ignored',
        message: `play does not know these options, and ignored them: ${unknown.join(', ')}.`,
      });
    const resumed = resume ? (await this.#resume(game, bot, signal)).shift() : undefined;
    if (resumed) return resumed as Promise<Result<Game>>;
    const requestId = Math.random().toString(36).slice(2);
    const matchId = await findMatch(this.#connection, { ...seek, game, requestId }, signal);
    return this.playMatch(game, matchId, bot, { signal });
  }

  /** Plays a match that you are in already, such as one that a `BotError` interrupted. */
  playMatch<Game extends AnyGameId>(
    game: Game,
    matchId: string,
    bot: Bot<Game>,
    { signal }: WatchOptions = {},
  ): Promise<Result<Game>> {
    const connection = this.#connection;
    connection.notify({ type: 'matched', message: `Playing ${this.url}/matches/${matchId}`, matchId });
    this.#playing.add(matchId);
    const context = { connection, game, matchId, bot, secret: digest(`${this.#key}:${matchId}`) };
    return playMatch(context, signal).finally(() => this.#playing.delete(matchId));
  }

  /** Resumes, once for each game, all matches that an earlier process left, because their clocks are running. */
  #resume<Game extends AnyGameId>(
    game: Game,
    bot: Bot<Game>,
    signal?: AbortSignal,
  ): Promise<Promise<unknown>[]> {
    const resumeAll = async (): Promise<Promise<unknown>[]> => {
      const { matches } = await this.#connection.callUntilAnswered(
        (client) => client.play.engagements.query(),
        signal,
      );
      const left = matches.filter(
        (match) => match.game === game && !match.bound && !this.#playing.has(match.id),
      );
      const results = left.map(({ id }) => this.playMatch(game, id, bot, { signal }));
      // Each result goes to a later call of `play`. If none comes, a rejection must not go unhandled.
      for (const result of results) result.catch(() => undefined);
      return results;
    };
    const resumed = this.#resumed.get(game) ?? resumeAll();
    this.#resumed.set(game, resumed);
    resumed.catch(() => this.#resumed.delete(game));
    return resumed;
  }
}
