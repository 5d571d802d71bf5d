// What a teacher and a student do with a game of their own, using only an installed `arena` command.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Program, scratchFolder } from '@agent-arena/testing';
import { expect } from 'vitest';
import { expectAccessible } from './accessibility.ts';
import { openPage } from './browser.ts';

const SCRIPT = '<script>console.error("the picture ran as script")</script>';

async function run(arena: string, cwd: string, args: string, exitCode = 0): Promise<string> {
  const program = new Program(arena, args.split(' '), { cwd, env: { XDG_CONFIG_HOME: cwd } });
  expect(await program.exited, program.stdout + program.stderr).toBe(exitCode);
  return exitCode === 0 ? program.stdout : program.stderr;
}

/** Writes the game into an empty folder, and gives its path. Its house searches, and its picture holds a script. */
export async function writeOwnGame(arena: string): Promise<string> {
  const folder = scratchFolder();
  await run(arena, folder, 'game new nim');
  const file = join(folder, 'nim.ts');
  const written = readFileSync(file, 'utf8')
    .replace('</svg>', `${SCRIPT}</svg>`)
    .replace('export default', 'const nim =');
  writeFileSync(
    file,
    `import { pick } from '@agent-arena/sdk/game';
    ${written}
    const choose = (view, _level, random) => pick(view.legal, random);
    export default { ...nim, house: { levels: ['easy'], defaultLevel: 'easy', searches: true, choose } };`,
  );
  return file;
}

/** Plays it on an arena that has it: rated, on the site, in a duel, and verified. */
export async function playOwnGame(arena: string, file: string, url: string): Promise<void> {
  const student = scratchFolder();
  writeFileSync(join(student, 'clever.ts'), 'export default ({ view }) => String(view.sticks % 4 || 1);');
  const bot = (name: string) =>
    run(arena, student, `bot clever.ts --game nim --name ${name} --url ${url} --json`);
  const results = (await Promise.all([bot('ann'), bot('ben')])).map((line) => JSON.parse(line));
  expect(results.map(({ elo }) => elo).sort()).toEqual([1484, 1516]);

  const match = `${url}/matches/${results[0].matchId}`;
  expect(await run(arena, student, `verify ${match}`, 1)).toContain('needs version 1 of nim');
  expect(await run(arena, student, `verify ${match} --game ${file}`)).toMatch(/^OK/);
  expect(await run(arena, student, `duel clever.ts house --game ${file} --seed 1`)).toContain(
    'clever is stronger',
  );

  const page = await openPage();
  const picture = async (sticks: string) => {
    const image = page.getByRole('img', { name: new RegExp(`^sticks: ${sticks}$`) }).first();
    await image.evaluate((element: HTMLImageElement) => element.decode());
    return image;
  };
  await page.goto(`${url}/rankings?game=nim`);
  await page.getByText('1516').first().waitFor();
  await page.goto(`${match}?move=1`);
  await picture('20');
  await page.getByRole('button', { name: /next/i }).click();
  await picture('19');
  await expectAccessible(page);

  await page.goto(`${url}/practice?game=nim`);
  await page.getByRole('button', { name: 'Start the game' }).click();
  await picture('21');
  await page.getByRole('button', { name: '1', exact: true }).click();
  await picture('1[789]');
  await page.goto(`${url}/lobby`);
  const address = await (await picture('1[789]')).getAttribute('src');
  // The page fails the test on any console error, which the script would log.
  expect(decodeURIComponent(decodeURIComponent(address ?? ''))).toContain(SCRIPT);
  await page.goto(address ?? '');
  expect(await page.locator('script').count()).toBe(0);
}
