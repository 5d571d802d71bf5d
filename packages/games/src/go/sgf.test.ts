import { expect, test } from 'vitest';
import { toSgf } from './sgf.ts';

test('writes moves, passes and escaped text', () => {
  const properties = { PB: 'a]b\\', PW: undefined, RE: 'B+1.5', SZ: 13 };
  expect(toSgf({ size: 9, moves: ['A9', 'J1', 'pass', 'D3'], properties })).toBe(
    '(;FF[4]GM[1]CA[UTF-8]SZ[9]KM[7.5]RU[Chinese]PB[a\\]b\\\\]RE[B+1.5]\n;B[aa];W[ii];B[];W[dg])\n',
  );
});

test('refuses what would make an invalid record', () => {
  expect(() => toSgf({ size: 9, moves: ['K1'] })).toThrow('not on a 9×9 board');
  expect(() => toSgf({ size: 9, moves: [], properties: { pb: '' } })).toThrow('not an SGF property');
  expect(() => toSgf({ size: 20, moves: [] })).toThrow('2 to 19 lines');
});
