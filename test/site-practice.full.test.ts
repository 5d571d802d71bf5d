import { serveArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';
import { expectAccessible } from './support/accessibility.ts';
import { openPage } from './support/browser.ts';

const PATIENT = { timeout: 15_000 };

test('a person finishes a practice game by keyboard, and moves in every other game', async () => {
  const { url } = await serveArena({ ARENA_EXHIBITIONS: 'off' });
  const page = await openPage();
  const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true });
  const myTurn = () =>
    page
      .getByRole('status')
      .getByText(/your move/i)
      .waitFor();

  async function press(...keys: string[]): Promise<void> {
    for (const key of keys) await page.keyboard.press(key);
  }

  async function start(...choices: string[]): Promise<void> {
    for (const name of choices) await page.getByRole('radio', { name, exact: true }).check();
    await button('Start the game').click();
    await myTurn();
  }

  async function resign(): Promise<void> {
    await button('Resign').click();
    await page.getByRole('heading', { name: 'The house won' }).waitFor();
    await button('Choose another game').click();
  }

  await page.goto(`${url}/practice?game=ttt`);
  await expectAccessible(page);
  await start();

  const steps = (count: number, key: string) => Array<string>(count).fill(key);
  const marks = () => button(/, [XO]$/).count();
  const over = () => button('Play again').isVisible();
  while (!(await over())) {
    const labels = await page
      .getByRole('grid')
      .getByRole('button')
      .evaluateAll((all) => all.map((cell) => cell.ariaLabel));
    const cell = labels.findIndex((label) => label?.endsWith('empty'));
    const before = await marks();
    await press(
      'Home',
      'ArrowUp',
      'ArrowUp',
      ...steps(Math.floor(cell / 3), 'ArrowDown'),
      ...steps(cell % 3, 'ArrowRight'),
      'Enter',
    );
    await expect.poll(marks, PATIENT).toBeGreaterThan(before);
    await page.getByText('Your move').or(button('Play again')).waitFor();
  }
  await page.getByRole('heading', { name: 'The house won' }).waitFor();
  expect(await page.getByRole('link', { name: 'See the replay' }).getAttribute('href')).toMatch(
    /^\/matches\/./,
  );
  await button('Play again').press('Enter');
  await expect.poll(marks, PATIENT).toBe(0);
  await resign();

  await start('Chess', 'Easy', 'Black');
  expect(await page.getByRole('grid').getByRole('button').first().getAttribute('aria-label')).toBe(
    'h1, white rook',
  );
  await press('Enter', 'ArrowUp', 'ArrowUp', 'Enter');
  await button('d7, empty').waitFor();
  await page.reload();
  await myTurn();
  await button('d7, empty').waitFor();
  await expectAccessible(page);
  await resign();

  await start('Connect 4', 'Easy');
  await button('Column 2: empty').click();
  await button(/^Column 2: Orange/).waitFor();
  await resign();

  await start('Go 9×9', 'Easy');
  await button('C3, empty').click();
  await button('C3, black').waitFor();
  await myTurn();
  await button('Pass').click();
  // Ahead by the komi, the house passes too.
  await page.getByRole('status').getByText('wins 8.5–1').waitFor();
  await button('Choose another game').click();

  await start('Go 19×19', 'Easy');
  await press('ArrowLeft', 'Enter');
  await button('J10, black').waitFor();
  await resign();

  await start('Mana', 'Easy');
  await page.getByRole('img', { name: 'Eight hidden units' }).waitFor();
  await expectAccessible(page);
  await button(/^Unit 3:/).press('Enter');
  await button(/^Unit 3:.*Fought in round 1/).waitFor();
  await page.getByRole('region', { name: 'Rounds' }).getByText('Unit 3').first().waitFor();
  expect(await page.getByRole('img', { name: /^Unit \d:/ }).count()).toBe(8);
  await expectAccessible(page);
  await button('Resign').click();
  await page.getByRole('link', { name: 'See the replay' }).click();
  await page.getByRole('link', { name: /Unit 3 – Unit \d/ }).waitFor();
  await page.goto(`${page.url()}?move=0`);
  await expect.poll(() => page.getByRole('img', { name: 'Eight hidden units' }).count(), PATIENT).toBe(2);
  await page.goto(`${url}/practice`);

  await start('Rock-paper-scissors');
  await page.getByLabel('Predict their hand').selectOption('Rock');
  await button('Paper').click();
  await page.getByRole('region', { name: 'Rounds' }).getByText('Paper').first().waitFor();
  await expectAccessible(page);
}, 180_000);
