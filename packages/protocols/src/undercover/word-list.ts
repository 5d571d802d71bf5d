import { ArenaError, decodeText } from '@agent-arena/core';
import type { WordPair } from '@agent-arena/games';
import type { SkippedText } from './schema.ts';
import { cellsOf, HAN, hasClearCells, type Cells } from './word-cells.ts';
import { headingOf, isTitle, type Heading } from './word-headings.ts';
import { withoutNumbering } from './word-numbering.ts';

export const MAX_WORD_LENGTH = 40;
const MAX_LINE_LENGTH = 1000;
const NAMED_LINES = 20;
/** As in 平民词：苹果 卧底词：梨. */
const ROLE_PREFIX = /(?:平民词?|卧底词?|\b(?:civilian|undercover)(?: word)?)[:：] ?(?=[^\s,，|｜])/gi;

export interface WordList {
  pairs: WordPair[];
  /** The headings and remarks that were left out, so that the host can check the reading. */
  skipped: SkippedText[];
}

interface Line {
  line: number;
  text: string;
}

/** What the rows show together, which no single row can. */
interface Layout {
  columns: Heading['columns'];
  /** Every row is two words and one space, so "apple pear" is a pair and not one word. */
  spaced: boolean;
  /** How many rows have a third cell, if at least half of them do. Otherwise 0. */
  thirdColumn: number;
  /** The first column repeats itself as categories do, so the pair may be the last two cells. */
  categorised: boolean;
}

/** One pair a line, with # comments. A list with a bad line is refused whole, naming it, so nothing is lost. */
export function parseWordList(bytes: Uint8Array): WordList {
  const { body, heading, skipped } = withoutHeadings(linesOf(bytes));
  const texts = withoutNumbering(withoutMargin(body.map(({ text }) => text)), heading?.numbered ?? false);
  const rows = texts.map((text): Cells => (text === undefined ? { cells: [] } : cellsOf(text)));
  const layout = layoutOf(rows, heading);

  const pairs: WordPair[] = [];
  const bad: number[] = [];
  for (const [index, { line }] of body.entries()) {
    const row = rows[index] ?? { cells: [] };
    const [a = '', b = '', ...remarks] = wordsFirst(row, layout) ?? [];
    if (a !== b && isWord(a) && isWord(b)) pairs.push([a, b]);
    else if (isTitle(texts[index] ?? '?'))
      skipped.push({ line, kind: 'heading', text: body[index]?.text ?? '' });
    else bad.push(line);
    if (remarks.length > 0) skipped.push({ line, kind: 'remark', text: remarks.join(' ') });
  }
  if (bad.length > 0) throw badLines(bad);
  if (pairs.length === 0)
    throw new ArenaError('BAD_REQUEST', 'The list has no pair of words.', { zh: '词表中没有词语' });
  return { pairs, skipped: skipped.sort((x, y) => x.line - y.line) };
}

const withoutComment = (line: string): string =>
  line
    .replace(/[\u200b\u200e\u200f\u2060\ufeff\u00ad]/g, '')
    .replace(/^[\s,;"]*[#＃].*|^"?sep=.*|(?<=\s)(?:#|＃|\/\/).*|^\/\/.*/, '');

function linesOf(bytes: Uint8Array): Line[] {
  const start = Buffer.from(bytes.subarray(0, 4)).toString('hex');
  if (start.startsWith('504b03') || start === 'd0cf11e0') {
    throw new ArenaError('BAD_REQUEST', 'This is a workbook. Save it as CSV or text.', {
      zh: '这是 Excel 工作簿，请另存为 CSV 或文本文件',
    });
  }
  const lines = decodeText(bytes, 'The word list', withoutComment)
    // A quoted cell may span lines. They are joined, and blank lines take their place so that the numbers stay right.
    .replace(
      /^([^\n"#]*[,;\t]"[^"\n]*\n[^"]{0,500}")([,;\t]*)$/gm,
      (row) => row.replaceAll('\n', ' ') + row.replace(/[^\n]/g, ''),
    )
    .split('\n')
    .map((text, index) => ({
      line: index + 1,
      text: withoutComment(text.replace(/ {3,}/g, '  ')).replace(ROLE_PREFIX, ''),
    }))
    .filter(({ text }) => /[^\s,，;；|｜"]/.test(text));
  const long = lines.filter(({ text }) => text.length > MAX_LINE_LENGTH);
  if (long.length > 0) throw badLines(long.map(({ line }) => line));
  return lines;
}

function withoutHeadings(lines: Line[]): { body: Line[]; heading?: Heading; skipped: SkippedText[] } {
  // Whatever stands above the heading and is no row of cells is a title, whatever it says.
  const firstRow = lines.findIndex(({ text }) => headingOf(text, true) ?? hasClearCells(text));
  const heading = headingOf(lines[firstRow]?.text ?? '', true);
  const isHeading = ({ text }: Line, index: number): boolean =>
    (heading && index <= firstRow) || isTitle(text) || headingOf(text, false) !== undefined;
  return {
    heading,
    body: lines.filter((line, index) => !isHeading(line, index)),
    skipped: lines.filter(isHeading).map(({ line, text }) => ({ line, kind: 'heading', text: text.trim() })),
  };
}

/** Drops the empty columns at the left of a table. */
function withoutMargin(texts: string[]): string[] {
  const margins = texts.map((text) => /^[,;|\t]*/.exec(text)?.[0].length ?? 0);
  const margin = Math.min(...margins);
  return texts.map((text) => text.slice(margin));
}

function layoutOf(rows: Cells[], heading?: Heading): Layout {
  const wide = rows.filter(({ cells }) => cells.length > 2).length;
  const full = rows.map(({ cells }) => cells.filter(Boolean)).filter((cells) => cells.length > 2);
  const variety = (column: number): number => new Set(full.map((cells) => cells[column])).size;
  return {
    columns: heading?.columns,
    spaced: rows.every(({ separator, cells }) => separator === 'space' && cells.length === 2),
    thirdColumn: full.length > 0 && wide >= rows.length / 2 ? wide : 0,
    categorised:
      (variety(0) < variety(2) && variety(0) <= (full.length * 2) / 3) ||
      full.every(([first]) => first?.endsWith('类')),
  };
}

/** The two words and then any remarks, or undefined if the row can be read in more than one way. */
function wordsFirst({ cells, separator, ambiguous }: Cells, layout: Layout): string[] | undefined {
  const { columns, spaced, thirdColumn, categorised } = layout;
  if (ambiguous && (!columns || separator !== 'bar')) return undefined;
  if (columns) {
    const others = cells.filter((cell, column) => cell && !columns.includes(column));
    const ambiguousSpaces =
      separator === 'space' && !columns.every((column) => HAN.test(cells[column] ?? ''));
    return ambiguousSpaces ? undefined : [...columns.map((column) => cells[column] ?? ''), ...others];
  }
  // Beside a column of remarks, an empty cell is a missing word, whose place the remark must not take.
  const [a = '', b = '', ...others] = thirdColumn > 0 ? cells : cells.filter(Boolean);
  const [remark, ...more] = others.filter(Boolean);
  if (more.length > 0) return undefined;
  if (separator === 'space' && !spaced && !(HAN.test(a) && HAN.test(b))) return undefined;
  // Chinese words have no spaces, so what follows one may be a remark or another pair.
  if (/\p{Script=Han} +\p{Script=Han}/u.test(b) && !a.includes(' ')) return undefined;
  if (remark === undefined) return [a, b];

  if (categorised || (/^\d+$/.test(a) && !/^\d/.test(b))) return undefined;
  // Outside a column, only its length tells a remark from a third word.
  const inColumn = thirdColumn > (separator === 'column' ? 0 : 1);
  return inColumn || remark.length > Math.max(a.length, b.length) + Number(separator !== 'column')
    ? [a, b, remark]
    : undefined;
}

const isWord = (word: string): boolean =>
  word !== '' && word.length <= MAX_WORD_LENGTH && !/\p{Cc}|\uFFFD|^"[^"]*$/u.test(word);

function badLines(lines: number[]): ArenaError {
  const named = `${lines.slice(0, NAMED_LINES).join(', ')}${lines.length > NAMED_LINES ? ', …' : ''}`;
  return new ArenaError(
    'BAD_REQUEST',
    `Line ${named}: expected two different words of up to ${MAX_WORD_LENGTH} characters, as civilian|undercover. ` +
      'If the line holds anything else, put that after a #, or name the columns in a heading such as civilian,undercover,remark. Nothing was changed.',
    {
      lines,
      zh: `第 ${named} 行：应为两个不同的词（各不超过 ${MAX_WORD_LENGTH} 字），如“平民词|卧底词”。其他内容请写在 # 之后，或加一行表头，如“平民词,卧底词,备注”。词表未更改`,
    },
  );
}
