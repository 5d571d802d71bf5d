import type { Position } from './position.ts';
import { BISHOP, fileOf, KING, KNIGHT, PAWN, QUEEN, ROOK, rowOf, SQUARES } from './squares.ts';

/** Centipawns, by kind. */
const WORTHS = [0, 100, 315, 330, 500, 930, 0];
export const worthOf = (piece: number): number => WORTHS[Math.abs(piece)] ?? 0;

/** The worth of both sides' pieces at the start, pawns aside. */
const FULL_FORCE = 4 * (worthOf(KNIGHT) + worthOf(BISHOP) + worthOf(ROOK)) + 2 * worthOf(QUEEN);

const inward = (line: number): number => Math.min(line, 7 - line);
/** 0 in a corner, 6 in the middle. */
const centrality = (square: number): number => inward(fileOf(square)) + inward(rowOf(square));

/** What a white piece gains by standing on a square, early in the game and late. */
function placing(kind: number, square: number): [early: number, late: number] {
  const rank = 7 - rowOf(square);
  const file = inward(fileOf(square));
  const centre = centrality(square);
  const undeveloped = rank === 0 ? 12 : 0;
  switch (kind) {
    case PAWN:
      return [Math.min(rank - 1, 3) * (file * file + file - 1) + (rank === 6 ? 50 : 0), 4 * (rank - 1) ** 2];
    case KNIGHT:
      return [9 * centre - 30 - undeveloped, 7 * centre - 25];
    case BISHOP:
      return [4 * centre - 8 - undeveloped, 4 * centre - 10];
    case ROOK:
      return [3 * file + (rank === 6 ? 20 : 0), 0];
    case QUEEN:
      return [centre - (rank > 2 ? 8 : 0), 2 * centre];
    default:
      return [(file === 3 ? 0 : 30) - 25 * rank, 8 * centre - 24];
  }
}

/** A piece-square table with the material counted in, at 128 × kind + square. */
function table(stage: 0 | 1): Int16Array {
  return Int16Array.from(
    { length: 7 * 128 },
    (_, at) => worthOf(at >> 7) + placing(at >> 7, at & 127)[stage],
  );
}
const EARLY = table(0);
const LATE = table(1);

/** Mate lies beyond the search's horizon, so reward the way there: drive the king out and walk up to it. */
function hunt(hunter: number, prey: number): number {
  const apart = Math.abs(rowOf(hunter) - rowOf(prey)) + Math.abs(fileOf(hunter) - fileOf(prey));
  return 20 * (6 - centrality(prey)) + 12 * (14 - apart);
}

/** Centipawns in favour of the side to move. */
export function evaluate(position: Position): number {
  let early = 0;
  let late = 0;
  let white = 0;
  let black = 0;
  let pawns = 0;
  for (const square of SQUARES) {
    const piece = position.at(square);
    if (!piece) continue;
    const kind = Math.abs(piece);
    const colour = piece > 0 ? 1 : -1;
    const at = 128 * kind + (piece > 0 ? square : square ^ 0x70);
    early += colour * (EARLY[at] ?? 0);
    late += colour * (LATE[at] ?? 0);
    if (kind === PAWN) pawns++;
    else if (kind === KING) continue;
    else if (piece > 0) white += worthOf(kind);
    else black += worthOf(kind);
  }
  if (pawns === 0 && Math.max(white, black) < worthOf(ROOK)) return 0;

  const youth = Math.min(1, (white + black) / FULL_FORCE);
  let score = (early * youth + late * (1 - youth)) | 0;
  if (Math.min(white, black) < worthOf(ROOK) && Math.abs(white - black) >= worthOf(ROOK)) {
    const leader = white > black ? 1 : -1;
    score += leader * hunt(position.king(leader), position.king(-leader));
  }
  return score * position.turn;
}
