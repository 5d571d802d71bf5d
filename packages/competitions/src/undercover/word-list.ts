import { ArenaError, decodeText } from '@agent-arena/core';
import type { WordPair } from '@agent-arena/games';

export const MAX_WORD_LENGTH = 40;
const NAMED_LINES = 20;
/** In order of preference, so that a word may hold a comma when its line has a bar. */
const SEPARATORS = [/[|｜]/, /\t/, /[,，]/, /[;；]/];
const HEADING = /^(civilian|undercover|平民|卧底)(s?[ _]?words?|词语?)?$/i;

/** One pair a line, with # comments. A list with a bad line is refused whole, naming it, so nothing is lost. */
export function parseWordList(bytes: Uint8Array): WordPair[] {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3) {
    throw new ArenaError('BAD_REQUEST', 'This is a workbook. Save it as CSV or text.', {
      zh: '这是 Excel 工作簿，请另存为 CSV 或文本文件',
    });
  }
  const pairs: WordPair[] = [];
  const lines: number[] = [];
  for (const [index, line] of decodeText(bytes, 'The word list').split('\n').entries()) {
    const cells = cellsOf(line);
    const [a = '', b = ''] = cells;
    if (
      cells.length === 0 ||
      /^[#＃]|^sep=/.test(a) ||
      (pairs.length === 0 && HEADING.test(a) && HEADING.test(b))
    )
      continue;
    const fits = cells.every((word) => word.length <= MAX_WORD_LENGTH && !/\p{Cc}|\uFFFD/u.test(word));
    // With both a tab and a comma there is no telling which of them separates.
    const ambiguous =
      !/[|｜]/.test(line) && /\S\t+\S/.test(line) && /[,，]/.test(line.replace(/"[^"]*"|#.*/g, ''));
    if (cells.length === 2 && a !== b && fits && !ambiguous) pairs.push([a, b]);
    else lines.push(index + 1);
  }
  if (lines.length === 0 && pairs.length > 0) return pairs;
  if (lines.length === 0)
    throw new ArenaError('BAD_REQUEST', 'The list has no pair of words.', { zh: '词表中没有词语' });
  const named = `${lines.slice(0, NAMED_LINES).join(', ')}${lines.length > NAMED_LINES ? ', …' : ''}`;
  throw new ArenaError(
    'BAD_REQUEST',
    `Line ${named}: expected two different words of up to ${MAX_WORD_LENGTH} characters, as civilian|undercover. Nothing was changed.`,
    {
      lines,
      zh: `第 ${named} 行：应为两个不同的词（各不超过 ${MAX_WORD_LENGTH} 字），如“平民词|卧底词”。词表未更改`,
    },
  );
}

function cellsOf(line: string): string[] {
  const text = line
    .replace(/\s+#.*/, '')
    .replace(/[\u200b\u200e\u200f\u2060\ufeff\u00ad]/g, '')
    .replace(/^"?([^|｜"]*[|｜][^"]*?)"?[,;\t]*$/, '$1');
  // A spreadsheet quotes a cell that holds its separator.
  const bare = text.replace(/"[^"]*"/g, '');
  const separator = SEPARATORS.find((each) => each.test(bare));
  const parts = separator ? text.split(new RegExp(`${separator.source}(?=(?:[^"]*"[^"]*")*[^"]*$)`)) : [text];
  const cells = parts.map((cell) =>
    cell
      .trim()
      .replace(/^"(.*)"$/, '$1')
      .replaceAll('""', '"')
      .replace(/\s+/g, ' ')
      .trim()
      .normalize('NFC'),
  );
  return cells.filter(Boolean);
}
