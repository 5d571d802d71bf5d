import { ENGLISH } from './words-en.ts';
import { CHINESE } from './words-zh.ts';

export type Language = 'en' | 'zh';
export type WordPair = readonly [string, string];

export interface Clues {
  /** Fits the other word of the pair too. */
  shared: string;
  own: string[];
  other: string[];
}

const rowsOf = (list: string): string[][] =>
  list
    .trim()
    .split('\n')
    .map((line) => line.split('|'));
const ROWS = { en: rowsOf(ENGLISH), zh: rowsOf(CHINESE) };
const pairsOf = (language: Language): WordPair[] => ROWS[language].map(([a = '', b = '']) => [a, b]);

export const WORD_PAIRS: Record<Language, WordPair[]> = { en: pairsOf('en'), zh: pairsOf('zh') };

export const languageOf = (word: string): Language => (/\p{Script=Han}/u.test(word) ? 'zh' : 'en');

/** Undefined for a word that is not built in. */
export function cluesFor(word: string): Clues | undefined {
  const [first, , shared, ...clues] = ROWS[languageOf(word)].find(([a, b]) => a === word || b === word) ?? [];
  const [ofFirst, ofSecond] = [clues.slice(0, 2), clues.slice(2)];
  if (!shared) return undefined;
  return first === word
    ? { shared, own: ofFirst, other: ofSecond }
    : { shared, own: ofSecond, other: ofFirst };
}

const plain = (text: string): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\p{Cf}/gu, '');

/** Chinese has no spaces, so any occurrence counts. Elsewhere "rain" is not said by saying "train". */
export function says(description: string, word: string): boolean {
  const [text, wanted] = [plain(description), plain(word)];
  if (wanted.trim() === '') return false;
  if (!/^[\p{Script=Latin}\s-]+$/u.test(wanted))
    return text.replace(/\s/g, '').includes(wanted.replace(/\s/g, ''));
  return new RegExp(`(?<!\\p{Script=Latin})${wanted}(e?s)?(?!\\p{Script=Latin})`, 'u').test(text);
}
