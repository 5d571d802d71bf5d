import { boardGame, other, type BoardRules } from '@agent-arena/rules';
import { DEFAULT_POSITION } from 'chess.js';
import { boardAt, canMate, play, type Board, type ChessSight } from './board.ts';
import { house } from './house.ts';
import { pgnOf } from './pgn.ts';
import { prose } from './prose.ts';
import { rowsOf } from './squares.ts';

const version1: BoardRules<Board, ChessSight> = {
  id: 'chess',
  title: 'Chess',
  rules:
    'Standard chess. Player 0 is White and moves first; player 1 is Black. Checkmate wins. ' +
    'The game is drawn at once, with no claim or offer, by stalemate; by insufficient material ' +
    '(bare kings, one knight, or only bishops that all stand on one colour); ' +
    'when a position occurs for the third time with the same player to move, the same castling rights ' +
    'and the same en passant capture possible; or after fifty moves each without a capture or a pawn move, ' +
    'unless the last of them mates. ' +
    'Running out of time loses, unless the opponent has too little material left to mate, which draws. ' +
    'A move is in lower-case UCI: the square left, then the square reached, as in "e2e4". ' +
    'A promotion adds q, r, b or n, as in "e7e8q". Castling is the move of the king, as in "e1g1" or "e1c1", ' +
    'and en passant names the square that the pawn lands on. ' +
    'In the observation, board is 8 rows of 8, from rank 8 down and from file a across, ' +
    'with PNBRQK for White, pnbrqk for Black and "." for an empty square; fen is the position in FEN; ' +
    'check is the square of a king in check, or null; and ending names the rule that ended the game.',
  house,
  prose,
  engine: 'uci',
  notation: { format: 'pgn', write: pgnOf },
  maxMoveLength: 16,
  start: () => boardAt(DEFAULT_POSITION),
  play,
  judge: ({ legal, ending }, toMove) =>
    ending ? { winner: ending === 'checkmate' ? other(toMove) : null } : legal,
  observe: ({ fen, check, ending }) => ({ board: rowsOf(fen), fen, check, ...(ending && { ending }) }),
};

/** In version 1, running out of time always loses. */
export const chess = boardGame<Board, ChessSight>({
  ...version1,
  version: 2,
  earlier: [boardGame(version1)],
  replaysAsEarlier: true,
  onTimeout: ({ fen }, late) =>
    canMate(fen, other(late)) ? undefined : { winner: null, reason: 'timeout against insufficient material' },
});
