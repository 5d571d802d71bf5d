import { z } from 'zod';
import type { Game, House, Prose } from '../game.ts';
import { both, other, sideOf, verdictFor, type Side } from '../pair.ts';
import { MATCH_OVER } from '../referee.ts';
import { refuse } from '../refusal.ts';

/** What every board game shows, to players and spectators alike. */
export interface BoardView {
  toMove: Side;
  /** Empty once the game is over. */
  legal: readonly string[];
  /** Every move so far. */
  moves: readonly string[];
}

export interface BoardEnding {
  winner: Side | null;
  scores?: number[];
}

/** The rules of a game for two who alternate, see everything, and name their moves with tokens. */
export interface BoardRules<Board, Sight, Move extends string = string> {
  id: string;
  title: string;
  rules: string;
  start(): Board;
  /** Called only with a legal move. */
  play(board: Board, move: Move, side: Side): Board;
  /** The legal moves of the side to move, or how the game has ended. Called once for each position. */
  judge(board: Board, toMove: Side): readonly Move[] | BoardEnding;
  observe(board: Board): Sight;
  house: House<Sight & BoardView, Move>;
  prose?: Prose<Sight & BoardView>;
}

export interface BoardState<Board, Move> {
  board: Board;
  moves: readonly Move[];
  legal: readonly Move[];
  ending: (BoardEnding & { reason?: string }) | null;
  moveTimeoutSec: number;
}

export type BoardGame<Board, Sight, Move extends string = string> = Game<
  BoardState<Board, Move>,
  Move,
  Sight & BoardView,
  { moveTimeoutSec: number }
>;

const token = z.union([z.string().max(16), z.int().transform(String)], 'must be one of the tokens in legal');

/** Adds what all such games share: turns, the clock, forfeits, and refusing what is not legal. */
export function boardGame<Board, Sight, Move extends string = string>(
  rules: BoardRules<Board, Sight, Move>,
): BoardGame<Board, Sight, Move> {
  type State = BoardState<Board, Move>;
  const toMove = ({ moves }: State): Side => sideOf(moves.length % 2);

  function reach(board: Board, moves: readonly Move[], moveTimeoutSec: number): State {
    const verdict = rules.judge(board, sideOf(moves.length % 2));
    return 'winner' in verdict
      ? { board, moves, legal: [], ending: verdict, moveTimeoutSec }
      : { board, moves, legal: verdict, ending: null, moveTimeoutSec };
  }

  const forfeit = (state: State, seat: number, reason: string): State => ({
    ...state,
    legal: [],
    ending: { winner: other(seat), reason },
  });

  return {
    id: rules.id,
    title: rules.title,
    rules: rules.rules,
    seats: { min: 2, max: 2 },
    // Any token passes here; `move` holds it to the legal ones.
    moveSchema: token.transform((move) => move as Move),
    house: rules.house,
    prose: rules.prose,

    options: ({ moveTimeoutSec }) => ({ moveTimeoutSec }),
    setup: ({ options }) => reach(rules.start(), [], options.moveTimeoutSec),
    toAct: (state) => [toMove(state)],
    clock: ({ moves, moveTimeoutSec }) => ({ key: moves.length, seconds: moveTimeoutSec }),
    legal: (state, seat) => (seat === toMove(state) ? state.legal : []),

    move(state, seat, move) {
      if (state.ending) return MATCH_OVER;
      if (seat !== toMove(state)) return refuse('NOT_YOUR_TURN', 'It is not your turn.');
      if (!state.legal.includes(move))
        return refuse('INVALID_MOVE', `${JSON.stringify(move)} is not legal here.`);
      const board = rules.play(state.board, move, sideOf(seat));
      return { state: reach(board, [...state.moves, move], state.moveTimeoutSec) };
    },

    expire: (state) => forfeit(state, toMove(state), 'forfeit: move timeout'),
    forfeit,

    outcome: ({ ending }) =>
      ending && {
        verdicts: both((side) => verdictFor(side, ending.winner)),
        reason: ending.reason ?? null,
        ...(ending.scores && { scores: ending.scores }),
      },

    // Not a spread: followed by more fields, that is slower.
    view: (state) =>
      Object.assign({}, rules.observe(state.board), {
        toMove: toMove(state),
        legal: state.legal,
        moves: state.moves,
      }),
  };
}
