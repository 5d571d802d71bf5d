import type { Services } from '@agent-arena/api';
import { ArenaError, isOvertaken, onTurn, type Match } from '@agent-arena/core';
import { digest } from '@agent-arena/rules';

export interface Seat {
  match: Match;
  index: number;
}

/** Finds a model's seat, and makes there the moves that take no choice: the ready and the reveal. */
export class Seats {
  /** The seats that already have a listener. After a restart, or on another node, the next call adds one again. */
  readonly #autoRevealed = new WeakMap<Match, Set<number>>();

  constructor(private readonly services: Services) {}

  /** From now on the seat's reveals are made as they fall due, whether or not a call is open. */
  async take(agentId: string, matchId: string): Promise<Seat> {
    const match = await this.services.runner.find(matchId);
    const seat = { match, index: match.seatOf(agentId) };
    const revealed = this.#autoRevealed.get(match) ?? new Set();
    if (match.game.commitReveal && !match.result && !revealed.has(seat.index)) {
      this.#autoRevealed.set(match, revealed.add(seat.index));
      const { background } = this.services.runtime;
      onTurn(
        match,
        seat.index,
        () => void background.run('reveal for a model', () => tryForcedMove(seat), { matchId }),
      );
    }
    return seat;
  }
}

/** Returns the raw move for a choice. Its salt is a hash of the match's seed, so nothing has to be remembered. */
export function rawMove({ match, index }: Seat, view: unknown, choice?: unknown): unknown {
  const { commitReveal } = match.game;
  if (!commitReveal) return choice;
  try {
    return commitReveal.move(view, digest(`${match.row.seed}:mcp:${index}`), choice);
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    throw new ArenaError(
      commitReveal.needsChoice(view) ? 'INVALID_MOVE' : 'INVALID_STATE',
      `${error.message}.`,
    );
  }
}

export function needsChoice({ match }: Seat, view: unknown): boolean {
  return match.game.commitReveal?.needsChoice(view) ?? true;
}

/** Makes the open turn's move if it takes no choice. Doing so twice is harmless. */
export async function makeForcedMove(seat: Seat): Promise<void> {
  const { match, index } = seat;
  const [turn, view] = [match.position.turns[index], match.view(index)];
  if (!turn || needsChoice(seat, view)) return;
  await match.move({ seat: index, turn, move: rawMove(seat, view) }).catch((error: unknown) => {
    if (!isOvertaken(error)) throw error;
  });
}

/** Ignores a refusal, which the model's next call will report. */
function tryForcedMove(seat: Seat): Promise<void> {
  return makeForcedMove(seat).catch((error: unknown) => {
    if (!(error instanceof ArenaError)) throw error;
  });
}
