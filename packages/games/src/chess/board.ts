import type { Side } from '@agent-arena/rules';
import { Chess } from 'chess.js';
import { legalMoves } from './moves.ts';
import { Position } from './position.ts';
import { parseUci, uciOf } from './squares.ts';

export type Ending =
  'checkmate' | 'stalemate' | 'insufficient material' | 'threefold repetition' | 'fifty moves';

export interface Board {
  fen: string;
  /** The checked king's square. */
  check: string | null;
  /** The positions since the last capture or pawn move, this one included. No earlier one can return. */
  seen: readonly string[];
  legal: readonly string[];
  ending: Ending | null;
}

function survey(game: Chess, earlier: readonly string[]): Board {
  const fen = game.fen();
  const position = new Position(fen);
  // chess.js names an en passant square only where the capture is legal, just as repetition needs.
  const key = fen.split(' ', 4).join(' ');
  const seen = position.quiet === 0 ? [key] : [...earlier, key];
  const legal = legalMoves(position).map(uciOf);
  const check = game.inCheck() ? (game.findPiece({ type: 'k', color: game.turn() })[0] ?? null) : null;

  function ending(): Ending | null {
    if (legal.length === 0) return check ? 'checkmate' : 'stalemate';
    if (game.isInsufficientMaterial()) return 'insufficient material';
    if (seen.filter((other) => other === key).length >= 3) return 'threefold repetition';
    return game.isDrawByFiftyMoves() ? 'fifty moves' : null;
  }
  return { fen, check, seen, legal, ending: ending() };
}

export function boardAt(fen: string): Board {
  return survey(new Chess(fen), []);
}

export function play(board: Board, move: string): Board {
  const game = new Chess(board.fen, { skipValidation: true });
  game.move(parseUci(move));
  return survey(game, board.seen);
}

export interface ChessSight {
  /** Row 0 is rank 8. */
  board: string[][];
  fen: string;
  /** The checked king's square. */
  check: string | null;
  /** Absent until the game is over, and after a forfeit. */
  ending?: Ending;
}

/** Whether a side's material could mate by any series of legal moves, however badly the opponent plays. */
export function canMate(fen: string, side: Side): boolean {
  const game = new Chess(fen, { skipValidation: true });
  const pieces = game
    .board()
    .flatMap((rank) => rank.flatMap((piece) => (piece && piece.type !== 'k' ? piece : [])));
  const own = pieces.filter(({ color }) => color === (side === 0 ? 'w' : 'b'));
  if (own.length === 0) return false;
  // A lone knight needs an enemy piece to block the king's escape. A queen in that place would capture the knight.
  if (own.length === 1 && own[0]?.type === 'n')
    return pieces.some((piece) => piece !== own[0] && piece.type !== 'q');
  if (own.some(({ type }) => type !== 'b')) return true;
  // Bishops on one colour need an enemy pawn, knight, or bishop of the other colour to block it.
  const colours = new Set(
    pieces.flatMap(({ type, square }) => (type === 'b' ? game.squareColor(square) : [])),
  );
  return colours.size > 1 || pieces.some(({ type }) => type === 'p' || type === 'n');
}
