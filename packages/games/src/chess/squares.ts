// Squares are 0x88 indices, 16 × row + file with row 0 as rank 8, so one mask finds the board's edge.
export const SQUARES = Array.from({ length: 64 }, (_, index) => index + (index & 56));
export const onBoard = (square: number): boolean => (square & 0x88) === 0;
export const rowOf = (square: number): number => square >> 4;
export const fileOf = (square: number): number => square & 7;
export const nameOf = (square: number): string => `${'abcdefgh'.charAt(fileOf(square))}${8 - rowOf(square)}`;

// A piece is its kind, negated for Black. An empty square is 0.
export const [PAWN, KNIGHT, BISHOP, ROOK, QUEEN, KING] = [1, 2, 3, 4, 5, 6] as const;
export const LETTERS = '.pnbrqk';

// A move is packed into one integer, so that a search allocates little.
export const pack = (from: number, to: number, promotion = 0): number => from | (to << 7) | (promotion << 14);
export const fromOf = (move: number): number => move & 127;
export const toOf = (move: number): number => (move >> 7) & 127;
export const promotionOf = (move: number): number => (move >> 14) & 7;

export function uciOf(move: number): string {
  const promotion = promotionOf(move);
  return nameOf(fromOf(move)) + nameOf(toOf(move)) + (promotion ? LETTERS.charAt(promotion) : '');
}

/** A FEN's 8 rows of 8, rank 8 first, with "." for an empty square. */
export function rowsOf(fen: string): string[][] {
  return fen
    .slice(0, fen.indexOf(' '))
    .replace(/\d/g, (run) => '.'.repeat(Number(run)))
    .split('/')
    .map((row) => [...row]);
}

/** A UCI token as chess.js takes it. */
export function parseUci(move: string): { from: string; to: string; promotion?: string } {
  return { from: move.slice(0, 2), to: move.slice(2, 4), promotion: move[4] };
}
