import { expect } from 'vitest';

/** `least` is a little under the first release's count, so a list that was read wrongly cannot pass as complete. */
export function expectNoneMissing(what: string, released: string[], today: string[], least: number): void {
  expect(released.length, `${what} that were found in the release`).toBeGreaterThanOrEqual(least);
  const missing = released.filter((name) => !today.includes(name));
  expect(missing, `released ${what} that are missing today:\n${missing.join('\n')}\n`).toEqual([]);
}

/** The first group of each match, without repeats. */
export function captured(text: string, pattern: RegExp): string[] {
  return [...new Set([...text.matchAll(pattern)].map(([, name = '']) => name))];
}
