import { Chess } from 'chess.js';
import { expect, test } from 'vitest';
import { chess } from './index.ts';
import { legalMoves } from './moves.ts';
import { Position } from './position.ts';
import { after, CROWDED, perft, start, stateAt } from './testing/states.ts';

const seen = (state) => chess.view(state, null);

test('perft through the game gives the known counts', () => {
  expect([1, 2, 3].map((depth) => perft(start, depth))).toEqual([20, 400, 8902]);
  expect([1, 2].map((depth) => perft(stateAt(CROWDED), depth))).toEqual([48, 2039]);
});

test.each([
  [seen(start).fen, 4, 197_281],
  [CROWDED, 3, 97_862],
  ['8/2p5/3p4/KP5r/1R3p1k/8/4P1P1/8 w - - 0 1', 4, 43_238],
  ['r3k2r/Pppp1ppp/1b3nbN/nP6/BBP1P3/q4N2/Pp1P2PP/R2Q1RK1 w kq - 0 1', 3, 9467],
])('perft by playing and undoing from %s', (fen, plies, known) => {
  const position = new Position(fen);
  function count(depth) {
    const moves = legalMoves(position);
    if (depth === 1) return moves.length;
    return moves.reduce((sum, move) => {
      const memo = position.play(move);
      const below = count(depth - 1);
      position.undo(move, memo);
      return sum + below;
    }, 0);
  }
  expect(count(plies)).toBe(known);
  expect(position).toEqual(new Position(fen));
  expect(stateAt(fen).legal.toSorted()).toEqual(
    new Chess(fen)
      .moves({ verbose: true })
      .map(({ lan }) => lan)
      .sort(),
  );
});

test('checkmate wins, and the view shows it', () => {
  expect(seen(start)).not.toHaveProperty('ending');
  expect(seen(start).check).toBeNull();
  const mated = after(start, 'f2f3 e7e5 g2g4 d8h4');
  expect(seen(mated)).toMatchObject({ check: 'e1', ending: 'checkmate', legal: [] });
  expect(seen(mated).board[0]).toEqual([...'rnb.kbnr']);
  expect(chess.outcome(mated).verdicts).toEqual(['LOSE', 'WIN']);
});

test.each([
  ['stalemate', '7k/8/8/6Q1/8/8/8/K7 w - - 0 1', 'g5g6'],
  ['insufficient material', '7k/8/8/8/8/8/1r6/KN6 w - - 0 1', 'a1b2'],
  ['threefold repetition', seen(start).fen, 'g1f3 g8f6 f3g1 f6g8 g1f3 g8f6 f3g1 f6g8'],
  ['fifty moves', '7k/8/8/8/8/8/8/KR6 w - - 98 80', 'b1b2 h8h7'],
])('%s draws by itself', (ending, fen, moves) => {
  const drawn = after(stateAt(fen), moves);
  expect(seen(drawn).ending).toBe(ending);
  expect(chess.outcome(drawn)).toEqual({ verdicts: ['DRAW', 'DRAW'], reason: null });
});

test('mate beats fifty moves', () => {
  expect(seen(after(stateAt('7k/8/6K1/8/8/8/8/R7 w - - 99 80'), 'a1a8')).ending).toBe('checkmate');
});

test.each([
  ['no pawn can take', '4k3/8/8/8/8/8/3P4/K7 w - - 0 1', 'threefold repetition'],
  ['the pawn is pinned', '4k3/8/8/8/4p3/8/3P4/K3R3 w - - 0 1', 'threefold repetition'],
  ['a pawn can take', '4k3/8/8/8/4p3/8/3P4/K7 w - - 0 1', undefined],
])('repetition after a double step where %s', (_, fen, ending) => {
  expect(seen(after(stateAt(fen), 'd2d4 e8f8 a1b1 f8e8 b1a1 e8f8 a1b1 f8e8 b1a1')).ending).toBe(ending);
});

test('a promotion names its piece', () => {
  const state = stateAt('7k/P6p/8/8/8/8/8/K7 w - - 0 1');
  for (const move of ['a7a8', 'a7a8Q', 'a8=Q'])
    expect(chess.move(state, 0, move, 0).refused).toBe('INVALID_MOVE');
  expect([...'qrbn'].map((piece) => seen(after(state, `a7a8${piece}`)).board[0][0])).toEqual([...'QRBN']);
});

test('castling moves the rook, and never crosses check', () => {
  const state = stateAt('r3k2r/8/8/8/8/8/8/R3K2R w KQkq - 0 1');
  expect(after(state, 'e1g1').legal).not.toContain('e8g8');
  expect(seen(after(state, 'e1g1 e8c8')).fen).toBe('2kr3r/8/8/8/8/8/8/R4RK1 w - - 2 2');
});

test('en passant takes the pawn, and only at once', () => {
  const state = after(start, 'e2e4 a7a6 e4e5 d7d5');
  expect(seen(after(state, 'e5d6')).board[3]).toEqual([...'........']);
  expect(after(state, 'a2a3 a6a5').legal).not.toContain('e5d6');
});
