import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Program, REPOSITORY, scratchFolder, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';
import { playout } from '../packages/rules/src/testing/playout.ts';
import { typeErrors } from './support/type-errors.ts';

const PAGES = [
  'README.md',
  'packages/sdk/README.md',
  ...readdirSync(join(REPOSITORY, 'docs')).map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(join(REPOSITORY, page), 'utf8');
const snippetsOf = (page) => [...read(page).matchAll(/^```ts\n([^]*?)^```/gm)].map(([, code]) => code);
const isGame = (code) => code.startsWith('// packages/games');
const pages = PAGES.filter((page) => page.endsWith('.md'));

test('the TypeScript in the manual compiles', () => {
  const snippets = pages.flatMap(snippetsOf).filter((code) => !isGame(code));
  expect(snippets.length).toBeGreaterThan(4);
  expect(typeErrors(snippets)).toEqual(snippets.map(() => []));
});

test("the README's bot is under ten lines, plays a match, and ends by itself", async () => {
  const [code] = snippetsOf('README.md');
  expect(code.trim().split('\n').length).toBeLessThan(10);
  const { url } = await TestArena.start();
  const cwd = scratchFolder();
  symlinkSync(join(REPOSITORY, 'node_modules'), join(cwd, 'node_modules'));
  writeFileSync(join(cwd, 'bot.mjs'), code.replace('http://localhost:3000', url));
  const bot = new Program(process.execPath, ['bot.mjs'], { cwd, env: { XDG_CONFIG_HOME: cwd } });
  expect([await bot.exited, bot.stdout], bot.stderr).toEqual([0, 'LOSE\n']);
});

test('the game that the manual adds can be played to its end', async () => {
  const folder = join(scratchFolder(), 'nim');
  mkdirSync(folder);
  const code = snippetsOf('docs/games.md')
    .find(isGame)
    .replaceAll("'../", `'${REPOSITORY}packages/rules/src/`);
  writeFileSync(join(folder, 'index.ts'), code);
  const { nim } = await import(join(folder, 'index.ts'));
  expect(playout(nim, 'manual').positions.at(-1).outcome.verdicts.toSorted()).toEqual(['LOSE', 'WIN']);
});

test('every link to a section leads to one', () => {
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  for (const page of pages) {
    for (const [, file, anchor] of read(page).matchAll(/\]\(([\w/.-]+\.md)?#([^)]+)/g))
      expect(anchorsOf(file ? join(page, '..', file) : page), `${page}: ${file}`).toContain(anchor);
  }
});

test('every link to a file leads to one', () => {
  for (const page of pages) {
    for (const [, target] of read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)) {
      expect(() => read(join(page, '..', target)), `${page}: ${target}`).not.toThrow();
    }
  }
});
