import { shuffled, type House } from '@agent-arena/rules';
import { DEFAULT_POSITION } from 'chess.js';
import { candidateMoves, legalMoves } from './moves.ts';
import { Position } from './position.ts';
import { Search, type Effort } from './search.ts';
import { uciOf } from './squares.ts';

const MEDIUM: Effort = { depth: 6, nodes: 20_000 };
const EFFORTS: Record<string, Effort> = {
  easy: { depth: 1, nodes: 0 },
  medium: MEDIUM,
  hard: { depth: 20, nodes: 150_000 },
};

/** The hash of the position before each move. */
function pastOf(moves: readonly string[]): number[] {
  const position = new Position(DEFAULT_POSITION);
  return moves.map((token) => {
    const { hash } = position;
    const move = candidateMoves(position).find((candidate) => uciOf(candidate) === token);
    if (move !== undefined) position.play(move);
    return hash;
  });
}

export const house: House<{ fen: string; moves: readonly string[] }, string> = {
  levels: Object.keys(EFFORTS),
  defaultLevel: 'medium',
  searches: true,
  choose({ fen, moves }, level, random) {
    const position = new Position(fen);
    // The order breaks ties, which varies the bot's games.
    const candidates = shuffled(legalMoves(position), random);
    return uciOf(new Search(position, pastOf(moves)).best(candidates, EFFORTS[level] ?? MEDIUM));
  },
};
