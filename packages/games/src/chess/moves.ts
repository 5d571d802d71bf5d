// chess.js lists moves only along with their SAN, which is too slow to referee with, let alone to search.
import type { Position } from './position.ts';
import { BISHOP, KING, KNIGHT, onBoard, pack, PAWN, QUEEN, ROOK, rowOf, SQUARES } from './squares.ts';

const STRAIGHT = [-16, -1, 1, 16];
const DIAGONAL = [-17, -15, 15, 17];
const AROUND = [...STRAIGHT, ...DIAGONAL];
const JUMPS = [-33, -31, -18, -14, 14, 18, 31, 33];
const STEPS = [[], [], JUMPS, DIAGONAL, STRAIGHT, AROUND, AROUND];
const PROMOTIONS = [QUEEN, ROOK, BISHOP, KNIGHT];

function slidesTo(position: Position, square: number, by: number, steps: number[], kind: number): boolean {
  for (const step of steps) {
    let from = square + step;
    while (onBoard(from) && !position.at(from)) from += step;
    if (!onBoard(from)) continue;
    const found = position.at(from) * by;
    if (found === kind || found === QUEEN || (found === KING && from === square + step)) return true;
  }
  return false;
}

function holds(position: Position, square: number, piece: number): boolean {
  return onBoard(square) && position.at(square) === piece;
}

function attacked(position: Position, square: number, by: number): boolean {
  for (const jump of JUMPS) if (holds(position, square + jump, KNIGHT * by)) return true;
  return (
    holds(position, square + 15 * by, PAWN * by) ||
    holds(position, square + 17 * by, PAWN * by) ||
    slidesTo(position, square, by, DIAGONAL, BISHOP) ||
    slidesTo(position, square, by, STRAIGHT, ROOK)
  );
}

export function inCheck(position: Position, colour: number): boolean {
  return attacked(position, position.king(colour), -colour);
}

function addPawnMoves(position: Position, from: number, forcingOnly: boolean, moves: number[]): void {
  const { turn } = position;
  const ahead = from - 16 * turn;
  const promotes = rowOf(ahead) % 7 === 0;
  for (let to = ahead - 1; to <= ahead + 1; to++) {
    if (!onBoard(to)) continue;
    const open =
      to === ahead
        ? !position.at(to) && (promotes || !forcingOnly)
        : position.at(to) * turn < 0 || to === position.passant;
    if (!open) continue;
    if (promotes) for (const kind of PROMOTIONS) moves.push(pack(from, to, kind));
    else moves.push(pack(from, to));
  }
  const leap = ahead - 16 * turn;
  if (!forcingOnly && rowOf(from) === (turn > 0 ? 6 : 1) && !position.at(ahead) && !position.at(leap))
    moves.push(pack(from, leap));
}

function addCastling(position: Position, moves: number[]): void {
  const { turn } = position;
  const rights = (turn > 0 ? position.rights : position.rights >> 2) & 3;
  if (!rights) return;
  const king = position.king(turn);
  const clear = (step: number): boolean =>
    !position.at(king + step) &&
    !position.at(king + 2 * step) &&
    !attacked(position, king, -turn) &&
    !attacked(position, king + step, -turn);
  if (rights & 1 && clear(1)) moves.push(pack(king, king + 2));
  if (rights & 2 && !position.at(king - 3) && clear(-1)) moves.push(pack(king, king - 2));
}

/** Includes moves that leave the king in check. The forcing ones are captures and promotions. */
export function candidateMoves(position: Position, forcingOnly = false): number[] {
  const moves: number[] = [];
  for (const from of SQUARES) {
    const piece = position.at(from);
    if (!piece || piece > 0 !== position.turn > 0) continue;
    const kind = Math.abs(piece);
    if (kind === PAWN) addPawnMoves(position, from, forcingOnly, moves);
    for (const step of STEPS[kind] ?? []) {
      for (let to = from + step; onBoard(to); to += step) {
        const met = position.at(to);
        if (met ? met * piece < 0 : !forcingOnly) moves.push(pack(from, to));
        if (met || kind === KNIGHT || kind === KING) break;
      }
    }
  }
  if (!forcingOnly) addCastling(position, moves);
  return moves;
}

export function legalMoves(position: Position): number[] {
  return candidateMoves(position).filter((move) => {
    const memo = position.play(move);
    const safe = !inCheck(position, -position.turn);
    position.undo(move, memo);
    return safe;
  });
}
