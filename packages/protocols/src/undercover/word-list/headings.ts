import { cellsOf, hasClearCells } from './cells.ts';

// Recognises the lines of a word list that are about the words.

const WORD = '(?:words?|terms?|[词詞][语語汇条]?|单词)';
const ROLE = '(?:civilians?|undercovers?|spy|spies|impost[eo]rs?|majority|minority|平民|[卧臥]底|好人|间谍)';
const ORDINAL = '(?:[12ab一二甲乙]|one|two)';
/** A label that nobody would play as a word. */
const LABEL = new RegExp(
  `^(?:(?:${ROLE}(?:'s?|的)?|first|second|1st|2nd|normal|common|main|odd|similar|other|第[一二12]个?|普通|正常|相[近似]|近义)${WORD}|(?:${WORD}|column|col|列)${ORDINAL}|${ORDINAL}[词詞])$`,
  'i',
);
/** A label that may also be a word. */
const PLAIN_LABEL = new RegExp(`^(?:${ROLE}|${WORD})$`, 'i');
const NUMBER_LABEL =
  /^(?:no\.?|nr\.?|n|№|id|index|number|num|row|pair|序号?|序號|编号|編號|行号|题号|组号|组别)$/i;
const TITLE =
  /^(?:[【[].*[】\]]|.*[:：]|.*类|[-=*_—`]{3,}.*|.*(?:谁是卧底|誰是臥底|词库|词表|词语表|词语大全|\bword ?(?:list|pairs)\b).*|.+ (?:words|pairs)|(?:my|our|the) .*list)$/i;

export interface Heading {
  /** The first column holds row numbers. */
  numbered: boolean;
  /** Where the two words are, after any row number. Undefined if the heading names no other column. */
  columns?: [number, number];
}

const labelOf = (cell: string): string => cell.normalize('NFKC').replace(/\(.*\)|[\s_*:#-]/g, '');

/** @param isFirst No pair has come yet, so that 平民|卧底 is a heading rather than a pair. */
export function headingOf(line: string, isFirst: boolean): Heading | undefined {
  const { cells } = cellsOf(line);
  const typed = cells.slice(cells.findIndex(Boolean));
  const numbered = NUMBER_LABEL.test(labelOf(typed[0] ?? ''));
  const labels = typed.slice(Number(numbered)).map(labelOf);
  // Two labels that we do not know, as in "Team words,Spy words", can only head the list.
  const endsInWords = (column: number): boolean => /\swords?$/i.test(typed[column + Number(numbered)] ?? '');
  const besideLabel = labels.length === 2 && labels.some((label) => LABEL.test(label)) && hasClearCells(line);
  const named = labels.flatMap((label, column) =>
    LABEL.test(label) || PLAIN_LABEL.test(label) || (isFirst && (besideLabel || endsInWords(column)))
      ? column
      : [],
  );
  const [first, second] = named;
  const others = labels.filter(Boolean).length - named.length;
  if (first === undefined || second === undefined)
    // Unknown labels are still a heading if the first column is labelled as row numbers.
    return isFirst && numbered && others + named.length > 1 ? { numbered } : undefined;
  if (!isFirst && !labels.some((label) => LABEL.test(label))) return undefined;
  return { numbered, columns: others > 0 ? [first, second] : undefined };
}

/** A line that is not a pair, and names the list or a part of it. */
export function isTitle(line: string): boolean {
  const { cells, separator } = cellsOf(line);
  const filled = cells.filter(Boolean);
  if (filled.every((cell) => /^:?-{3,}:?$/.test(cell))) return true;
  const text = filled.join(' ');
  if (filled.length === 1) return TITLE.test(text);
  return separator === 'space' && TITLE.test(text) && !text.endsWith('类');
}

/** A first line such as "Animals", which is a title if every line below it is a pair. */
export function mayBeTitle(line: string): boolean {
  return !hasClearCells(line) && !/^[\d,;\t]|[|｜/:：]|\S-\S/.test(line);
}
