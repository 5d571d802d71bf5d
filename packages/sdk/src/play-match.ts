import type { TurnState } from '@agent-arena/api/shapes';
import type { AnyGameId } from '@agent-arena/games';
import type { Result } from './bot.ts';
import { TurnTaker, type Seating } from './turn-taker.ts';

/** Plays to the end. It resolves only with the server's own result, never because a socket closed. */
export async function playMatch<Game extends AnyGameId>(
  seating: Seating<Game>,
  signal?: AbortSignal,
): Promise<Result<Game>> {
  const { connection, matchId, token } = seating;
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
      taker = new TurnTaker(seating, state);
      taker.take().catch((error: unknown) => stopping.abort(error));
    }
    throw stopping.signal.reason ?? new Error(`The turns of ${matchId} ended without a result`);
  } finally {
    signal?.removeEventListener('abort', stop);
    taker?.stop();
  }
}
