import { expect, test } from 'vitest';
import { parseWordList } from './word-list.ts';

const PAIRS = [
  ['饺子', '馄饨'],
  ['ice cream', 'sorbet'],
];
const parse = (text) => parseWordList(Buffer.from(text));

test.each([
  ['bars and comments', '# 食物\n饺子|馄饨  # 常见\n\n ice cream | sorbet \n'],
  ['full-width marks', '饺子｜馄饨\rice cream，sorbet'],
  [
    'Excel CSV with a heading',
    '\uFEFFsep=;\r\n平民词;卧底词;\r\n饺子;馄饨;\r\n;;\r\n"ice cream";"sorbet";\r\n',
  ],
  ['bars saved by Excel in one column', '饺子|馄饨,,\n"ice cream|sorbet",,'],
  ["Notepad's Unicode, with tabs", Buffer.from('\uFEFF饺子\t馄饨\r\nice cream\tsorbet', 'utf16le')],
  [
    'a heading the other way round, and an empty column',
    ',undercover,civilian\n,饺子,馄饨\n,ice cream,sorbet',
  ],
  ['GB18030', Buffer.from('\xbd\xc8\xd7\xd3,\xe2\xc6\xe2\xbd\nice cream,sorbet', 'latin1')],
])('a list loads from %s', (_, text) => expect(parse(text)).toEqual(PAIRS));

test('every bad line is named, and nothing is taken', () => {
  expect(() => parse('a|b\nalone\nc|d\nsame|same\nx|y|z\n|b')).toThrow(
    'Line 2, 4, 5, 6: expected two different words',
  );
  expect(() => parse('apple,pear\n饺子\0,馄饨\n')).toThrow('line 2');
  expect(() => parse('a\tb,c')).toThrow('Line 1');
  expect(() => parse('# nothing')).toThrow('no pair');
  expect(() => parse('PK\x03\x04')).toThrow('workbook');
});
