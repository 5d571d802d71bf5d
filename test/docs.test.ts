import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { arenaCommand, Program, REPOSITORY, scratchFolder, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';

import { typeErrors } from './support/type-errors.ts';

const PAGES = [
  'README.md',
  'packages/sdk/README.md',
  ...readdirSync(join(REPOSITORY, 'docs')).map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(join(REPOSITORY, page), 'utf8');
const snippetsOf = (page) => [...read(page).matchAll(/^```ts\n([^]*?)^```/gm)].map(([, code]) => code);

const pages = PAGES.filter((page) => page.endsWith('.md'));

test('the TypeScript in the manual compiles', () => {
  const snippets = pages.flatMap(snippetsOf);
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

test.each(['nim.ts', 'pennies.ts'])(
  "the manual's %s passes the conformance suite, in an empty folder",
  async (file) => {
    const cwd = scratchFolder();
    writeFileSync(
      join(cwd, file),
      snippetsOf('docs/games.md').find((code) => code.startsWith(`// ${file}`)),
    );
    const check = arenaCommand(['game', 'check', file], { cwd });
    expect(await check.exited, check.stdout + check.stderr).toBe(0);
    expect(check.stdout).toContain('ok      The house plays legal moves');
  },
);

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
