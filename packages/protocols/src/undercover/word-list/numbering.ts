import { cellsOf, hasClearCells } from './cells.ts';

// Tells a word list's row numbers from words that begin with a digit, such as "7 Up" and "360浏览器".

const NUMERAL = '(?:[0-9０-９]{1,4}|[一二三四五六七八九十百]{1,4})';
/** Matches the kinds of numbering that no word begins with. */
const MARKED = new RegExp(
  `^("?)\\s*(?:${[
    `${NUMERAL}\\s*(?:[.．。:：](?![0-9０-９])|[)）]|、(?!${NUMERAL}$))[.、]?`,
    `[(（[【]${NUMERAL}[)）\\]】][.、]?`,
    `第\\s*${NUMERAL}\\s*[组对题局](?:[:：、.]|(?=[\\s,]))`,
    '(?:no\\.?|pair)\\s*\\d+[.:：]',
    '[①-⒛㈠-㈩❶-❿][.、]?',
    '[a-z](?:\\)\\s|[.、]\\s*(?=[一-鿿].*[\\s|｜,，、].))',
    '[•·●▪◆]|[-*+–]\\s',
  ].join('|')})[ \\u3000]*[,，;；|｜\\t]?`,
  'i',
);
/** A number in a cell of its own. */
const COLUMN = /^\s*"?([0-9０-９]{1,6})(?:\.0?)?"?\s*[,，;；|｜\t]/;
/** A number that may also be the start of a word. */
const BARE = /^\s*([0-9０-９]{1,4})(?:\s*[-–—]\s*|[.．:：]|\s+|(?=\p{Script=Han}))/u;

interface Lead {
  number: number;
  rest: string;
  isColumn: boolean;
}

/**
 * Gives each line without its number, or undefined where that may be either a row number or part of a word.
 * @param announced A heading has said that the first column holds row numbers.
 */
export function withoutNumbering(lines: string[], announced: boolean): (string | undefined)[] {
  const leads = lines.map(leadOf);
  const counting = isCounting(leads);
  const allInColumn = leads.every(
    (lead) => lead?.isColumn && !/^\d/.test(lead.rest) && hasClearCells(lead.rest),
  );
  const unmarked = lines.filter((line) => !MARKED.test(line)).length;

  return lines.map((line, index) => {
    if (MARKED.test(line)) return line.replace(MARKED, '$1');
    const lead = leads[index];
    // A column that the heading calls row numbers may also hold ids such as A1, or be empty in this row.
    if (!lead) return announced ? line.replace(/^[^,;|\t]*[,;|\t](?=.+[,;|\t].)/, '') : line;
    const { number, rest, isColumn } = lead;
    if (announced || allInColumn) return rest;
    if (counting) {
      const [before = NaN, after = NaN] = [leads[index - 1]?.number, leads[index + 1]?.number];
      const follows = number === before + 1 || number === after - 1 || (before < number && number < after);
      if (follows || (isColumn && unmarked > 1)) return rest;
      return unmarked > 1 ? undefined : line;
    }
    // Chinese puts no space after a number that belongs to the word.
    const setOff = /^\s*[0-9０-９]+\s+\p{Script=Han}/u.test(line) && hasClearCells(rest);
    if (setOff && !isColumn) return number === index + 1 ? rest : undefined;
    // In a list of one line, nothing shows whether the 1 in "1 Direction" is a row number.
    if (lines.length > 1 || number !== 1 || isColumn || !/^\s*\S+\s/.test(line)) return line;
    return /^\d|[,|]\s*\d/.test(rest) ? line : undefined;
  });
}

function leadOf(line: string): Lead | undefined {
  const column = COLUMN.exec(line);
  const found = column ?? BARE.exec(line) ?? /^(\d+)[、)）]/.exec(line);
  if (!found?.[1]) return undefined;
  return {
    number: Number(found[1].normalize('NFKC')),
    rest: line.slice(found[0].length),
    isColumn: !!column,
  };
}

/** Whether most lines begin with a number that is one more than the last. */
function isCounting(leads: (Lead | undefined)[]): boolean {
  // In "1 cup|1 pint" and "2 cups|2 pints" the second words count too, so the numbers belong to the words.
  const countsTwice = (lead?: Lead): boolean => {
    const words = wordsIn(lead?.rest ?? '');
    return words.length === (lead?.isColumn ? 1 : 2) && /^\d/.test(words.at(-1) ?? '');
  };
  if (leads.every(countsTwice)) return false;
  const steps = leads.filter((lead, index) => lead && lead.number - 1 === leads[index - 1]?.number).length;
  const fromOne = leads[0] !== undefined && leads[0].number <= 1;
  return steps >= (fromOne ? 1 : 2) && steps >= (leads.length - 1) / 3;
}

const wordsIn = (text: string): string[] => cellsOf(text).cells.filter(Boolean);
