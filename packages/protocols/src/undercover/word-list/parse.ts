import { ArenaError, decodeText } from '@agent-arena/core';
import type { WordPair } from '@agent-arena/games';
import type { SkippedText } from '../schema.ts';
import { cellsOf, cellsOfAll, HAN, hasClearCells, type Cells } from './cells.ts';
import { headingOf, isTitle, mayBeTitle, type Heading } from './headings.ts';
import { withoutNumbering } from './numbering.ts';
import { endsInRemarks, holdsMore, isCategory, withoutBrackets } from './remarks.ts';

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

/** What can be learnt only by comparing the rows. */
interface Layout {
  columns: Heading['columns'];
  /** Every row is two words and one space, so "apple pear" is a pair and not one word. */
  spaced: boolean;
  /** How many rows have a third cell, if at least half of them do. Otherwise 0. */
  thirdColumn: number;
  /** A third cell is a remark, and not the second word after a category. */
  endsInRemarks: boolean;
}

const USE_DATA_BINARY = {
  en: 'Send the file itself as the body, as curl --data-binary @file does.',
  zh: '请将文件本身作为请求体发送，如 curl --data-binary @文件',
};

/** One pair a line, with # comments. A list with a bad line is refused whole, naming it, so nothing is lost. */
export function parseWordList(bytes: Uint8Array): WordList {
  const text = textOf(bytes);
  const { body, heading, skipped } = withoutHeadings(linesOf(text));
  let reading = readRows(body, heading);
  const [first, ...rest] = body;
  if (reading.bad.length > 0 && first && !heading && mayBeTitle(first.text)) {
    const below = readRows(rest);
    if (below.bad.length === 0 && below.pairs.length > 0) {
      reading = below;
      skipped.push({ line: first.line, kind: 'heading', text: first.text.trim() });
    }
  }
  const { pairs, bad } = reading;
  // curl -d joins the lines of a file, so that the first comment hides all the pairs after it.
  const hidesPairs = hasClearCells(text.replace(withoutComment(text), '').replace(/^[#＃/\s]+/, ''));
  if (!text.includes('\n') && (hidesPairs || (bad.length > 0 && cellsOf(text).cells.length > 2))) {
    throw new ArenaError(
      'BAD_REQUEST',
      `Line 1: the whole list is on one line, and is not one pair. Put each pair on its own line. curl -d removes line breaks. ${USE_DATA_BINARY.en}`,
      {
        lines: [1],
        zh: `第 1 行：整个词表只有一行，且不止一对词。每对词应各占一行；curl -d 会删除换行。${USE_DATA_BINARY.zh}`,
      },
    );
  }
  if (bad.length > 0) throw badLines(bad);
  if (pairs.length === 0)
    throw new ArenaError('BAD_REQUEST', 'The list has no pair of words.', { zh: '词表中没有词语' });
  return { pairs, skipped: [...skipped, ...reading.skipped].sort((x, y) => x.line - y.line) };
}

function readRows(body: Line[], heading?: Heading): WordList & { bad: number[] } {
  const texts = withoutNumbering(withoutMargin(body.map(({ text }) => text)), heading?.numbered ?? false);
  const unbracketed = texts.map((text) => (text === undefined ? undefined : withoutBrackets(text)));
  const rows = cellsOfAll(unbracketed.map((each) => each?.text));
  const layout = layoutOf(rows, heading);

  const pairs: WordPair[] = [];
  const skipped: SkippedText[] = [];
  const bad: number[] = [];
  for (const [index, { line, text }] of body.entries()) {
    const row = rows[index] ?? { cells: [] };
    const [a = '', b = '', ...others] = wordsFirst(row, layout) ?? [];
    if (a !== b && isWord(a) && isWord(b) && !holdsMore([a, b], text, row.separator === 'bar'))
      pairs.push([a, b]);
    else if (isTitle(texts[index] ?? '?')) skipped.push({ line, kind: 'heading', text });
    else bad.push(line);
    const remark = [...others, unbracketed[index]?.remark ?? ''].join(' ').trim();
    if (remark) skipped.push({ line, kind: 'remark', text: remark });
  }
  return { pairs, skipped, bad };
}

const withoutComment = (line: string): string =>
  line
    .replace(/[\u200b\u200e\u200f\u2060\ufeff\u00ad]/g, '')
    .replace(/^[\s,;"]*[#＃].*|^"?sep=.*|(?<=\s)(?:#|＃|\/\/).*|^\/\/.*/, '');

function textOf(bytes: Uint8Array): string {
  const start = Buffer.from(bytes.subarray(0, 4)).toString('hex');
  if (start.startsWith('504b03') || start === 'd0cf11e0') {
    throw new ArenaError('BAD_REQUEST', 'This is a workbook. Save it as CSV or text.', {
      zh: '这是 Excel 工作簿，请另存为 CSV 或文本文件',
    });
  }
  const text = decodeText(bytes, 'The word list', withoutComment);
  const isForm = /^--.*\ncontent-disposition:/i.test(text);
  if (isForm || /^\s*(?:\{\s*["']|\[\s*[[{"'])/.test(text)) {
    const [en, zh] = isForm ? ['a multipart form', 'multipart 表单'] : ['JSON', 'JSON'];
    throw new ArenaError(
      'BAD_REQUEST',
      `This is ${en}, not a list with one pair a line. ${USE_DATA_BINARY.en}`,
      {
        zh: `收到的是 ${zh}，而不是每行一对词的文本。${USE_DATA_BINARY.zh}`,
      },
    );
  }
  return text;
}

function linesOf(whole: string): Line[] {
  const lines = whole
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
  // Any line above the heading that is not a row of cells is a title.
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
  const filled = rows.map(({ cells }) => cells.filter(Boolean));
  return {
    columns: heading?.columns,
    spaced: rows.every(({ separator, cells }) => separator === 'space' && cells.length === 2),
    thirdColumn: filled.some((cells) => cells.length > 2) && wide >= rows.length / 2 ? wide : 0,
    endsInRemarks: endsInRemarks(filled),
  };
}

/** The two words and then any remarks, or undefined if the row can be read in more than one way. */
function wordsFirst({ cells, separator, ambiguous }: Cells, layout: Layout): string[] | undefined {
  const { columns, spaced, thirdColumn } = layout;
  if (ambiguous && (!columns || separator !== 'bar')) return undefined;
  if (columns) {
    const others = cells.filter((cell, column) => cell && !columns.includes(column));
    const ambiguousSpaces =
      separator === 'space' && !columns.every((column) => HAN.test(cells[column] ?? ''));
    return ambiguousSpaces ? undefined : [...columns.map((column) => cells[column] ?? ''), ...others];
  }
  // In a list with a column of remarks, an empty cell is a missing word. The remark must not move into its place.
  const [a = '', b = '', ...others] = thirdColumn > 0 ? cells : cells.filter(Boolean);
  const [remark, ...more] = others.filter(Boolean);
  if (more.length > 0) return undefined;
  if (separator === 'space' && !spaced && !(HAN.test(a) && HAN.test(b))) return undefined;
  // Chinese words have no spaces, so what follows one may be a remark or another pair.
  if (/\p{Script=Han} +\p{Script=Han}/u.test(b) && !a.includes(' ')) return undefined;
  if (remark === undefined) return [a, b];

  if (!layout.endsInRemarks || (isCategory(a) && !isCategory(b)) || (/^\d+$/.test(a) && !/^\d/.test(b)))
    return undefined;
  // If the other rows have no third cell, only its length tells a remark from a third word.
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
      'If the line holds anything else, put that after a #, or name the columns in a heading such as civilian,undercover,remark. Put double quotes around a word that has a colon or brackets. Nothing was changed.',
    {
      lines,
      zh: `第 ${named} 行：应为两个不同的词（各不超过 ${MAX_WORD_LENGTH} 字），如“平民词|卧底词”。其他内容请写在 # 之后，或加一行表头，如“平民词,卧底词,备注”。含冒号或括号的词请加英文双引号。词表未更改`,
    },
  );
}
