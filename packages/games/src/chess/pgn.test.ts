import { playout } from '@agent-arena/rules/conformance';
import { Chess } from 'chess.js';
import { expect, test } from 'vitest';
import { chess } from './index.ts';
import { toPgn } from './pgn.ts';

test('chess.js reads a game back', () => {
  const { moves, board } = playout(chess, 'pgn').positions.at(-1).state;
  const pgn = toPgn({ moves, tags: { White: 'Ada', Event: 'long '.repeat(30) }, result: '1/2-1/2' });
  const read = new Chess();
  read.loadPgn(pgn, { strict: true });
  expect(read.fen()).toBe(board.fen);
  expect(read.getHeaders()).toMatchObject({ White: 'Ada', Result: '1/2-1/2' });
  expect(pgn.split('\n').filter((line) => line.length >= 80)).toEqual([]);
});

test('tags are escaped, and moves are in SAN', () => {
  const pgn = toPgn({ moves: ['f2f3', 'e7e5', 'g2g4', 'd8h4'], tags: { Black: 'a"b\\c\nd' }, result: '0-1' });
  expect(pgn).toContain('[Black "a\\"b\\\\c d"]\n[Result "0-1"]\n\n1. f3 e5 2. g4 Qh4# 0-1\n');
});
