import { isRefusal, pick, seededRandom, type Verdict } from '@agent-arena/rules';
import { boardAt } from '../board.ts';
import { chess } from '../index.ts';

export const start = chess.setup({ seed: '', seats: 2, options: { moveTimeoutSec: 15 }, at: 0 });
type State = typeof start;

export const CROWDED = 'r3k2r/p1ppqpb1/bn2pnp1/3PN3/1p2P3/2N2Q1p/PPPBBPPP/R3K2R w KQkq - 0 1';

/** White must be to move. */
export function stateAt(fen: string): State {
  const board = boardAt(fen);
  return { ...start, board, legal: board.legal };
}

export function after(state: State, moves: string): State {
  return moves.split(' ').reduce((before, move) => {
    const step = chess.move(before, before.moves.length % 2, move, 0);
    if (isRefusal(step)) throw new Error(`${move} was refused at ${before.board.fen}`);
    return step.state;
  }, state);
}

export function perft(state: State, depth: number): number {
  const legal = chess.legal(state, state.moves.length % 2) ?? [];
  return depth === 1
    ? legal.length
    : legal.reduce((sum, move) => sum + perft(after(state, move), depth - 1), 0);
}

/** `level` is one of the house's, or "random". */
export function choice(state: State, level = 'random', random = seededRandom('house')): string {
  return level === 'random'
    ? pick(state.legal, random)
    : chess.house.choose(chess.view(state, null), level, random);
}

export function verdicts(state: State, levels: string[]): Verdict[] {
  const random = seededRandom(levels.join());
  while (!state.ending) state = after(state, choice(state, levels[state.moves.length % 2], random));
  return chess.outcome(state)?.verdicts ?? [];
}
