// Splits one line of a word list into cells.

/** `column` is a separator that a spreadsheet writes. `space` is a single space, which may also be inside a word. */
export type Separator = 'bar' | 'column' | 'mark' | 'space';

export interface Cells {
  /** Empty cells are kept, so that columns stay in line. */
  cells: string[];
  separator?: Separator;
  /** The line can be split in more than one way. */
  ambiguous?: boolean;
}

export const HAN = /\p{Script=Han}/u;
const BAR = /[|｜│丨]/;
/** A comma in a sentence has a space after it, and one in a number has three digits. */
const COLUMN_BESIDE_BAR = /\t|;(?! )|(?<!\d),(?! )|,(?! |\d{3})/;
const CHINESE_MARK = /、|(?<=\p{Script=Han}) ?(?:[-－—–/／]+|vs\.?) ?(?=\p{Script=Han})/iu;

/** The first of these that a line has is its separator. A word in that line may then contain any later one. */
const SEPARATORS: [RegExp, Separator][] = [
  [/\t/, 'column'],
  [/[,，]/, 'column'],
  [/[;；]/, 'column'],
  [/[、､]/, 'mark'],
  [/\s+(?:[-－—–/／=]+|vs\.?)\s+|——/i, 'mark'],
  [CHINESE_MARK, 'mark'],
  [/\s{2,}|\u3000/, 'mark'],
  [/\s/, 'space'],
];

/** A spreadsheet quotes a cell that holds its separator. A quote inside a word, as in 12" record, is a letter. */
const QUOTED = /(?<=^|[\s|｜,，;；、])(?:"(?:[^"]|"")*"|“[^“”]*”|'[^']+')(?=$|[\s|｜,，;；、])/g;
const hideQuoted = (text: string): string => text.replace(QUOTED, (cell) => '_'.repeat(cell.length));

export function cellsOf(typed: string): Cells {
  // People put a full stop or a semicolon at the end of a line. A semicolon is removed only if it is the line's
  // only one.
  const line = typed.replace(/^([^;；]*)[;；。]\s*$/, '$1');
  if (BAR.test(line)) return aroundBar(line);
  const bare = hideQuoted(line.trim());
  const found = SEPARATORS.find(([pattern]) => pattern.test(bare));
  if (!found) return splitAgain(line, { cells: [tidy(line)] });
  const [pattern, separator] = found;
  const parts = split(separator === 'column' ? line : line.trim(), pattern);
  const words = parts.filter((part) => part.trim()).slice(0, 2);
  // A second kind of separator within a word may be the real one, or may part two pairs on one line.
  const rival = pattern.source === '\\t' ? /[,，、]/ : /、/;
  const ambiguous = words.some((word) => rival.test(hideQuoted(word)));
  return splitAgain(line, { cells: parts.map((part) => tidy(part)), separator, ambiguous });
}

/** A hyphen or a slash may be part of an English word, so it separates only if every line has exactly one. */
export function cellsOfAll(lines: (string | undefined)[]): Cells[] {
  const rows = lines.map((line): Cells => (line === undefined ? { cells: [] } : cellsOf(line)));
  const halves = rows.map(({ cells }) =>
    cells
      .join(' ')
      .split(/[-–—/]/)
      .map((half) => half.trim()),
  );
  const dashed =
    rows.length > 1 &&
    rows.some(({ separator }) => !separator) &&
    rows.every(({ separator }) => !separator || separator === 'space') &&
    halves.every((cells) => cells.length === 2 && cells.every((cell) => cell.length > 1));
  return dashed ? halves.map((cells) => ({ cells, separator: 'mark' })) : rows;
}

/** Whether the line has two cells or more, and is not just English with a space in it. */
export function hasClearCells(line: string): boolean {
  const { cells, separator } = cellsOf(line);
  const filled = cells.filter(Boolean);
  return filled.length > 1 && (separator !== 'space' || filled.every((cell) => HAN.test(cell)));
}

/** A spreadsheet may hold the whole pair in one cell. */
function splitAgain(line: string, result: Cells): Cells {
  const [only, ...others] = result.cells.filter(Boolean);
  if (!only || others.length > 0 || only === tidy(line, false)) return result;
  const inner = cellsOf(only);
  // A single cell with a space in it is more likely a word whose partner is missing.
  return inner.separator && (inner.separator !== 'space' || !/[a-z]/i.test(only)) ? inner : result;
}

function aroundBar(line: string): Cells {
  const columns = split(
    line.replace(/\s*([|｜│丨])\s*/g, '$1').replace(/[，；。\s]+$/, ''),
    COLUMN_BESIDE_BAR,
  );
  const cells = columns.flatMap((column) =>
    split(BAR.test(hideQuoted(column)) ? column : tidy(column), BAR).map((cell) => tidy(cell)),
  );
  const [first = ''] = columns.filter((column) => column.trim());
  // The bar says where the pair is, so any column after it is a remark.
  const hasRemarks = columns.length > 1 && split(tidy(first), BAR).length === 2;
  return { cells, separator: hasRemarks ? 'column' : 'bar', ambiguous: !BAR.test(first) };
}

function split(text: string, separator: RegExp): string[] {
  const cells: string[] = [];
  let start = 0;
  for (const { 0: found, index } of hideQuoted(text).matchAll(new RegExp(separator, `${separator.flags}g`))) {
    cells.push(text.slice(start, index));
    start = index + found.length;
  }
  return [...cells, text.slice(start)];
}

function tidy(cell: string, unquote = true): string {
  const text = cell.trim();
  const quoted = unquote && /^_+$/.test(hideQuoted(text)) && !text.startsWith('_');
  return (quoted ? text.slice(1, -1).replaceAll('""', '"') : text)
    .replace(/\s+/g, ' ')
    .trim()
    .normalize('NFC');
}
