import { z } from 'zod';
import { GameFault, refuse, type Game, type GameFacts, type House } from './game.ts';
import { houseOf, type HouseFunction } from './house.ts';
import { both, other, sideOf, verdictFor, type Side } from './pair.ts';
import { MATCH_OVER } from './referee.ts';

/** What every board game shows, to players and spectators alike. */
export interface BoardView {
  toMove: Side;
  /** Empty once the game is over. */
  legal: readonly string[];
  /** Every move so far. */
  moves: readonly string[];
}

export interface BoardEnding {
  /** Null for a draw. */
  winner: Side | null;
  scores?: number[];
  /** Why the game ended early. */
  reason?: string;
}

/** The rules of a game for two who alternate, see everything, and name their moves with tokens. */
export interface BoardRules<Board, Sight, Move extends string = string> extends GameFacts<Sight & BoardView> {
  start(): Board;
  /** Called only with a legal move. */
  play(board: Board, move: Move, side: Side): Board;
  /** The legal moves of the side to move, or how the game has ended. Called once for each position. */
  judge(board: Board, toMove: Side): readonly Move[] | BoardEnding;
  /** What everybody sees. The arena adds the fields of `BoardView`. */
  observe(board: Board): Sight;
  /** How the game ends when `late` runs out of time, if that is not simply a loss. */
  onTimeout?(board: Board, late: Side): BoardEnding | undefined;
  /** By default the house plays at random. */
  house?: House<Sight & BoardView, Move> | HouseFunction<Sight & BoardView, Move>;
  /** The most characters that a move can have. The default is 200. */
  maxMoveLength?: number;
}

export interface BoardState<Board, Move> {
  board: Board;
  moves: readonly Move[];
  legal: readonly Move[];
  ending: BoardEnding | null;
  moveTimeoutSec: number;
}

export type BoardGame<Board, Sight, Move extends string = string> = Game<
  BoardState<Board, Move>,
  Move,
  Sight & BoardView,
  { moveTimeoutSec: number }
>;

/** Adds what all such games share: turns, the clock, forfeits, and refusing what is not legal. */
export function boardGame<Board, Sight, Move extends string = string>(
  rules: BoardRules<Board, Sight, Move>,
): BoardGame<Board, Sight, Move> {
  type State = BoardState<Board, Move>;
  const {
    start: _start,
    play: _play,
    judge: _judge,
    observe: _observe,
    onTimeout: _onTimeout,
    house,
    maxMoveLength = 200,
    ...facts
  } = rules;
  const token = z.union(
    [z.string().max(maxMoveLength), z.int().transform(String)],
    'must be one of the tokens in legal',
  );
  const toMove = ({ moves }: State): Side => sideOf(moves.length % 2);

  function reach(board: Board, moves: readonly Move[], moveTimeoutSec: number): State {
    const verdict = rules.judge(board, sideOf(moves.length % 2));
    if (Array.isArray(verdict)) return { board, moves, legal: verdict, ending: null, moveTimeoutSec };
    if (isEnding(verdict)) return { board, moves, legal: [], ending: verdict, moveTimeoutSec };
    throw new GameFault(
      `judge must return a list of moves, or { winner } with 0, 1 or null, but it returned ${JSON.stringify(verdict)}`,
    );
  }

  const forfeit = (state: State, seat: number, reason: string): State => ({
    ...state,
    legal: [],
    ending: { winner: other(seat), reason },
  });

  return {
    ...facts,
    board: true,
    sharedView: true,
    seats: { min: 2, max: 2 },
    // Any token passes here; `move` holds it to the legal ones.
    moveSchema: token.transform((move) => move as Move),
    house: houseOf(house),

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
      if (board === undefined) throw new GameFault('play returned nothing, and must return the next board');
      return { state: reach(board, [...state.moves, move], state.moveTimeoutSec) };
    },

    expire(state) {
      const ending = rules.onTimeout?.(state.board, toMove(state));
      return ending
        ? { ...state, legal: [], ending }
        : forfeit(state, toMove(state), 'forfeit: move timeout');
    },
    forfeit,

    outcome: ({ ending }) =>
      ending && {
        verdicts: both((side) => verdictFor(side, ending.winner)),
        reason: ending.reason ?? null,
        ...(ending.scores && { scores: ending.scores }),
      },

    view(state) {
      const sight = rules.observe(state.board);
      if (typeof sight !== 'object' || sight === null || Array.isArray(sight))
        throw new GameFault('observe must return an object with named fields, such as { board }');
      // Object.assign is faster here than a spread that is followed by more fields.
      return Object.assign({}, sight, { toMove: toMove(state), legal: state.legal, moves: state.moves });
    },
  };
}

function isEnding(verdict: unknown): verdict is BoardEnding {
  const winner = typeof verdict === 'object' && verdict !== null && 'winner' in verdict && verdict.winner;
  return winner === 0 || winner === 1 || winner === null;
}
