import type { ViewOf } from '@agent-arena/games';

const COLUMNS = 'ABCDEFGHJKLMNOPQRST';

/** A legal Go move that fills no eye of its own. A pass would let the opponent end the game as it stands. */
export function waitingMove({ board, legal, moves }: ViewOf<'go'>): string {
  const own = moves.length % 2 === 0 ? 'X' : 'O';
  const fillsNoEye = (point: string): boolean => {
    const [row, column] = [board.length - Number(point.slice(1)), COLUMNS.indexOf(point.charAt(0))];
    const around = [
      board[row - 1]?.[column],
      board[row + 1]?.[column],
      board[row]?.[column - 1],
      board[row]?.[column + 1],
    ];
    return around.some((mark) => mark !== undefined && mark !== own);
  };
  return legal.find((move) => move !== 'pass' && fillsNoEye(move)) ?? 'pass';
}
