import type { TurnState, YourTurn } from '@agent-arena/api/shapes';
import type { AnyGameId } from '@agent-arena/games';
import { commitReveals } from '@agent-arena/games/commit-reveal';
import type { Bot, Result, Turn } from './bot.ts';
import { BotError, hasCode } from './errors.ts';
import type { Connection } from './transport/connection.ts';

/** Plays to the end. It resolves only with the server's own result, never because a socket closed. */
export async function playMatch<Game extends AnyGameId>(
  context: PlayContext<Game>,
  signal?: AbortSignal,
): Promise<Result<Game>> {
  const { connection, matchId, token } = context;
  const stopping = new AbortController();
  const stop = (): void => stopping.abort(signal?.reason);
  signal?.throwIfAborted();
  signal?.addEventListener('abort', stop);
  let taker: TurnTaker<Game> | undefined;

  try {
    const states = connection.follow<TurnState>(
      ({ play, practice }, handlers) =>
        token
          ? practice.turns.subscribe({ matchId, token }, handlers)
          : play.turns.subscribe({ matchId }, handlers),
      stopping.signal,
    );
    for await (const state of states) {
      if (state.status === 'FINISHED') return state.result as Result<Game>;
      if (state.status !== 'YOUR_TURN') continue;
      // After a reconnection the open turn comes again, and the bot is not asked twice.
      if (taker?.turn.turn === state.turn && !taker.gaveUp) {
        taker.setDeadline(state);
        continue;
      }
      taker?.stop();
      taker = new TurnTaker(context, state);
      taker.take().catch((error: unknown) => stopping.abort(error));
    }
    throw stopping.signal.reason ?? new Error(`The turns of ${matchId} ended without a result`);
  } finally {
    signal?.removeEventListener('abort', stop);
    taker?.stop();
  }
}

interface PlayContext<Game extends AnyGameId> {
  connection: Connection;
  game: Game;
  matchId: string;
  bot: Bot<Game>;
  /** Salts derive from this, so a restarted process can reveal what the last one committed. */
  secret: string;
  /** A guest's token for this match, in place of the connection's key. */
  token?: string;
}

/** Answers one turn: asks the bot, then sends its move until the server has it. */
class TurnTaker<Game extends AnyGameId> {
  /** The bot ran out of time and returned nothing. If the deadline is extended, it can be asked again. */
  gaveUp = false;
  readonly #thinking = new AbortController();
  readonly #sending = new AbortController();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #deadline = 0;
  #askedAt: number | undefined;

  constructor(
    private readonly context: PlayContext<Game>,
    readonly turn: YourTurn,
  ) {
    this.setDeadline(turn);
  }

  setDeadline({ msLeft }: YourTurn): void {
    clearTimeout(this.#timer);
    this.#deadline = Date.now() + msLeft;
    this.#timer = setTimeout(() => this.#outOfTime(), msLeft);
  }

  /** The turn is over, one way or another. */
  stop(): void {
    clearTimeout(this.#timer);
    // The server's message that time is up can arrive just before our own timer fires.
    if (Date.now() > this.#deadline - 250) this.#outOfTime();
    if (this.#askedAt !== undefined) this.#thinking.abort(new Error('The match has moved on'));
    this.#sending.abort(null);
  }

  async take(): Promise<void> {
    const { connection, matchId, token } = this.context;
    let move: unknown;
    try {
      move = await this.#choose();
    } catch (error) {
      this.gaveUp = this.#thinking.signal.aborted;
      if (this.gaveUp) return;
      throw new BotError(matchId, error);
    }
    try {
      const input = { matchId, turn: this.turn.turn, move };
      await connection.callUntilAnswered(
        ({ play, practice }) => (token ? practice.move.mutate({ ...input, token }) : play.move.mutate(input)),
        this.#sending.signal,
      );
    } catch (error) {
      if (hasCode(error, 'INVALID_MOVE', 'BAD_REQUEST')) throw new BotError(matchId, error);
      if (!this.#sending.signal.aborted && !hasCode(error, 'NOT_YOUR_TURN', 'MATCH_OVER')) throw error;
    }
  }

  async #choose(): Promise<unknown> {
    const { game, matchId, bot, secret } = this.context;
    const { view, seat, legal, picture } = this.turn;
    const commitReveal = Object.hasOwn(commitReveals, game) ? commitReveals[game] : undefined;
    if (commitReveal && !commitReveal.needsChoice(view)) return commitReveal.move(view, secret, undefined);

    this.#askedAt = Date.now();
    const turn = {
      matchId,
      seat,
      view,
      legal,
      ...(picture && { picture }),
      deadline: new Date(this.#deadline),
      signal: this.#thinking.signal,
    };
    const choice = await bot(turn as Turn<Game>);
    // A bot that blocks the thread keeps the timer from firing.
    if (Date.now() >= this.#deadline) this.#outOfTime();
    this.#askedAt = undefined;
    return commitReveal ? commitReveal.move(view, secret, choice) : choice;
  }

  #outOfTime(): void {
    if (this.#askedAt === undefined || this.#thinking.signal.aborted) return;
    const { connection, matchId } = this.context;
    const [taken, allowed] = [Date.now(), this.#deadline].map((at) =>
      ((at - (this.#askedAt ?? at)) / 1000).toFixed(1),
    );
    const message = `Your bot missed its deadline in ${matchId}: it had ${allowed} s, and had not moved after ${taken} s.`;
    connection.notify({ type: 'late', message, matchId });
    this.#thinking.abort(new Error(message));
  }
}
