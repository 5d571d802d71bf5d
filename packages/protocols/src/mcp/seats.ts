import type { Services } from '@agent-arena/api';
import { ArenaError, isOvertaken, onTurn, type Match } from '@agent-arena/core';
import { digest } from '@agent-arena/rules';

export interface Seat {
  match: Match;
  index: number;
}

/** Finds a model's seat, and makes there the moves that take no choice: the ready and the reveal. */
export class Seats {
  /** Only spares a second listener. After a restart, or on another node, the next call adds one again. */
  readonly #attended = new WeakMap<Match, Set<number>>();

  constructor(private readonly services: Services) {}

  /** From now on the seat's reveals are made as they fall due, whether or not a call is open. */
  async take(agentId: string, matchId: string): Promise<Seat> {
    const match = await this.services.runner.find(matchId);
    const seat = { match, index: match.seatOf(agentId) };
    const attended = this.#attended.get(match) ?? new Set();
    if (match.game.commitReveal && !match.result && !attended.has(seat.index)) {
      this.#attended.set(match, attended.add(seat.index));
      const { background } = this.services.runtime;
      onTurn(
        match,
        seat.index,
        () => void background.run('reveal for a model', () => attend(seat), { matchId }),
      );
    }
    return seat;
  }
}

/** The raw move for a choice. Its salt comes one-way from the match's seed, so nothing has to be remembered. */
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
export async function makeFormalMove(seat: Seat): Promise<void> {
  const { match, index } = seat;
  const [turn, view] = [match.position.turns[index], match.view(index)];
  if (!turn || needsChoice(seat, view)) return;
  await match.move({ seat: index, turn, move: rawMove(seat, view) }).catch((error: unknown) => {
    if (!isOvertaken(error)) throw error;
  });
}

/** A refusal is for the model's next call to report. */
function attend(seat: Seat): Promise<void> {
  return makeFormalMove(seat).catch((error: unknown) => {
    if (!(error instanceof ArenaError)) throw error;
  });
}
