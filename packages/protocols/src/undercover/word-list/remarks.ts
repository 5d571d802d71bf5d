// Tells the words of a pair from the remarks and categories that people write beside them.

const DIFFICULTY =
  /^(?:[很较超太]?(?:简单|簡單|容易|易|困?[难難])|中等?|普通|一般|[初中高]级|[★☆*]+|\d|(?:very |too )?(?:easy|hard|difficult|tricky|simple)|medium|normal|level ?\d)$/i;
const CATEGORY =
  /^(?:.+类|水果|蔬菜|食[物品]|美食|饮[料品]|[动植]物|运动|职业|人物|电[影器]|交通(?:工具)?|地[点名]|日用品|文具|乐器|节日|(?:fruit|vegetable|food|drink|animal|plant|sport|job|movie|film|place|vehicle)s?)$/i;
const SENTENCE = /都是|都有|都能|相似|很|\p{Script=Han}{7}|^both |\S+ \S+ \S+ \S/iu;
const LAST_BRACKETS = /(?<=\S)\s*[(（[【]([^()（）[\]【】]*)[)）\]】](?=[\s,;；。]*$)/;
/**
 * Matches what a word does not contain: a colon (except in a time), brackets, a long dash, a form's field, or a
 * row number.
 */
const NOT_IN_A_WORD =
  /(?<!\d)[:：]|[:：](?!\d)|[(（[【].*[)）\]】]|——|\s[-–—]\s|^\w+=|^\d+[.、)）]\s*\p{Script=Han}/u;
const PAIR_WITHIN = /\p{Script=Han}[-－—–\s]+\p{Script=Han}|[/／]|\svs\.?\s|\p{Script=Han}vs/iu;

export const isCategory = (cell: string): boolean => CATEGORY.test(cell);
const isRemark = (cell: string): boolean => DIFFICULTY.test(cell) || isCategory(cell) || SENTENCE.test(cell);

/** Splits "cat|dog (hard)" into the pair and the remark. */
export function withoutBrackets(line: string): { text: string; remark?: string } {
  return { text: line.replace(LAST_BRACKETS, ''), remark: LAST_BRACKETS.exec(line)?.[1] };
}

/**
 * Whether the third cells of a list with no heading are plainly remarks. Otherwise the first cells may be
 * categories, with the pair after them.
 */
export function endsInRemarks(rows: string[][]): boolean {
  const full = rows.filter((cells) => cells.length > 2);
  const variety = (column: number): number => new Set(full.map((cells) => cells[column])).size;
  if (full.filter((cells) => isRemark(cells[2] ?? '')).length >= full.length / 2) return true;
  // Categories and remarks repeat, but words do not. And only a remark can be missing from a row.
  if (variety(0) < variety(2)) return false;
  return variety(2) < variety(0) || full.length <= rows.length / 2;
}

/** Whether two cells hold more than two words. Quotes around a cell say that all of it is the word. */
export function holdsMore(words: string[], line: string, hasBar: boolean): boolean {
  const bare = words.filter((word) => !line.includes(`"${word}"`));
  const twoPairs = !hasBar && bare.length === 2 && bare.every((word) => PAIR_WITHIN.test(word));
  return twoPairs || bare.some((word) => NOT_IN_A_WORD.test(word));
}
