import type { SeatResult } from '@agent-arena/api/shapes';
import type { AnyGameId, ChoiceOf, MoveOf, SeatViewOf, ViewOf } from '@agent-arena/games';

/** The legal moves. The list is never empty, so `legal[0]` is a move. It is null if moves cannot be listed. */
export type Legal<Game extends AnyGameId> =
  MoveOf<Game> extends string ? readonly [MoveOf<Game>, ...MoveOf<Game>[]] : readonly MoveOf<Game>[] | null;

export interface Turn<Game extends AnyGameId> {
  matchId: string;
  seat: number;
  view: SeatViewOf<Game>;
  legal: Legal<Game>;
  /** The view as SVG text. It is sent in practice matches, if the game draws its own picture. */
  picture?: string;
  /** When the move is due, by this machine's clock. */
  deadline: Date;
  /** Aborts at the deadline, or when the match moves on without you. */
  signal: AbortSignal;
}

/** The one function that an author writes. */
export type Bot<Game extends AnyGameId> = (turn: Turn<Game>) => ChoiceOf<Game> | Promise<ChoiceOf<Game>>;

export type Result<Game extends AnyGameId> = SeatResult<ViewOf<Game>>;
