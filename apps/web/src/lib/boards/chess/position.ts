import type { ViewOf } from '@agent-arena/sdk';

type View = ViewOf<'chess'>;

export const PIECE_NAMES: Record<string, string> = {
  p: 'pawn',
  n: 'knight',
  b: 'bishop',
  r: 'rook',
  q: 'queen',
  k: 'king',
};

/** From a8 to h1, as White sees them. */
export const SQUARES = [...'87654321'].flatMap((rank) => [...'abcdefgh'].map((file) => file + rank));

const CASTLING_ROOKS: Record<string, string> = { e1g1: 'h1f1', e1c1: 'a1d1', e8g8: 'h8f8', e8c8: 'a8d8' };

export const isWhite = (letter: string): boolean => letter < 'a';

export function nameOf(letter: string): string {
  return letter === '.'
    ? 'empty'
    : `${isWhite(letter) ? 'white' : 'black'} ${PIECE_NAMES[letter.toLowerCase()]}`;
}

export function letterAt({ board }: View, square: string): string {
  const index = SQUARES.indexOf(square);
  return board[Math.floor(index / 8)]?.[index % 8] ?? '.';
}

/** Each piece is keyed by its starting square, so that it can slide between any two positions. */
export function piecesOf(view: View): { home: string; square: string; letter: string }[] {
  const homes = new Map(SQUARES.map((square) => [square, square]));
  const shift = (move: string): void => {
    const from = move.slice(0, 2);
    homes.set(move.slice(2, 4), homes.get(from) ?? from);
    homes.delete(from);
  };
  for (const move of view.moves) {
    const rook = CASTLING_ROOKS[move];
    const from = move.slice(0, 2);
    if (rook && homes.get(from) === from) shift(rook);
    shift(move);
  }
  return [...homes]
    .map(([square, home]) => ({ home, square, letter: letterAt(view, square) }))
    .filter(({ letter }) => letter !== '.')
    .sort((one, other) => one.home.localeCompare(other.home));
}
