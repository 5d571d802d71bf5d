import { seededRandom } from '@agent-arena/rules';
import { fromOf, KING, LETTERS, nameOf, PAWN, promotionOf, rowsOf, SQUARES, toOf } from './squares.ts';

const NONE = -1;

/** The castling rights, as bits in the order KQkq, that end when a move touches a square. */
const RIGHTS_LOST = new Uint8Array(128);
for (const square of SQUARES)
  RIGHTS_LOST[square] = { h1: 1, a1: 2, e1: 3, h8: 4, a8: 8, e8: 12 }[nameOf(square)] ?? 0;

const roll = seededRandom('chess');
const KEYS = Int32Array.from({ length: 13 * 128 }, () => roll() * 2 ** 30);
const keyOf = (piece: number, square: number): number => (piece && KEYS[(piece + 6) * 128 + square]) ?? 0;

/** A position that is changed in place and changed back, for speed. It is never part of a match's state. */
export class Position {
  private readonly cells = new Int8Array(128);
  private placement = 0;
  private whiteKing = NONE;
  private blackKing = NONE;
  /** 1 for White, -1 for Black. */
  turn: number;
  rights: number;
  passant: number;
  /** Plies since the last capture or pawn move. */
  quiet: number;

  constructor(fen: string) {
    const [, turn, rights = '', passant, quiet] = fen.split(' ');
    rowsOf(fen).forEach((letters, row) =>
      letters.forEach((letter, file) => {
        const kind = LETTERS.indexOf(letter.toLowerCase());
        this.put(row * 16 + file, letter === letter.toUpperCase() ? kind : -kind);
      }),
    );
    this.turn = turn === 'w' ? 1 : -1;
    this.rights = [...'KQkq'].reduce((bits, right, bit) => bits | (Number(rights.includes(right)) << bit), 0);
    this.passant = passant === '-' ? NONE : (SQUARES.find((square) => nameOf(square) === passant) ?? NONE);
    this.quiet = Number(quiet);
  }

  /** Leaves out en passant: at worst the search takes a position for repeated one time too soon. */
  get hash(): number {
    return this.placement ^ (this.rights << 1) ^ (this.turn > 0 ? 0 : 1);
  }

  at(square: number): number {
    return this.cells[square] ?? 0;
  }

  king(colour: number): number {
    return colour > 0 ? this.whiteKing : this.blackKing;
  }

  /** Returns what `undo` needs besides the move. */
  play(move: number): number {
    const from = fromOf(move);
    const to = toOf(move);
    const kind = this.at(from) * this.turn;
    const taken = this.at(to);
    const memo = (taken + 6) | (this.rights << 4) | ((this.passant + 1) << 8) | (this.quiet << 16);

    this.put(from, 0);
    this.put(to, (promotionOf(move) || kind) * this.turn);
    if (kind === PAWN && to === this.passant) this.put(to + 16 * this.turn, 0);
    if (kind === KING) this.swapCastlingRook(from, to);

    this.rights &= ~((RIGHTS_LOST[from] ?? 0) | (RIGHTS_LOST[to] ?? 0));
    this.passant = kind === PAWN && Math.abs(to - from) === 32 ? (from + to) >> 1 : NONE;
    this.quiet = kind === PAWN || taken ? 0 : this.quiet + 1;
    this.turn = -this.turn;
    return memo;
  }

  undo(move: number, memo: number): void {
    this.turn = -this.turn;
    this.rights = (memo >> 4) & 15;
    this.passant = ((memo >> 8) & 255) - 1;
    this.quiet = memo >> 16;

    const from = fromOf(move);
    const to = toOf(move);
    const kind = promotionOf(move) ? PAWN : this.at(to) * this.turn;
    this.put(from, kind * this.turn);
    this.put(to, (memo & 15) - 6);
    if (kind === PAWN && to === this.passant) this.put(to + 16 * this.turn, -this.turn * PAWN);
    if (kind === KING) this.swapCastlingRook(from, to);
  }

  private swapCastlingRook(from: number, to: number): void {
    if (Math.abs(to - from) !== 2) return;
    const corner = to > from ? from + 3 : from - 4;
    const crossed = (from + to) >> 1;
    const cornered = this.at(corner);
    this.put(corner, this.at(crossed));
    this.put(crossed, cornered);
  }

  private put(square: number, piece: number): void {
    this.placement ^= keyOf(this.at(square), square) ^ keyOf(piece, square);
    this.cells[square] = piece;
    if (piece === KING) this.whiteKing = square;
    if (piece === -KING) this.blackKing = square;
  }
}
