import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { connect } from '@agent-arena/sdk';
import { Program, REPOSITORY, scratchFolder, serveArena } from '@agent-arena/testing';
import type { Page } from 'playwright-core';
import { assert, expect, test } from 'vitest';
import { expectAccessible } from './support/accessibility.ts';
import { openPage } from './support/browser.ts';

const DESCRIPTION = '<img src=x onerror="alert(1)"> plays <b>boldly</b>';
const AVATAR = `/face.png?"onload='alert(1)'`;
const BOTS = [
  ['TypeScript', 'bot.mts', join(REPOSITORY, 'node_modules/.bin/tsx')],
  ['Python', 'bot.py', 'python3'],
  ['curl', 'bot.sh', 'bash'],
] as const;

const region = (page: Page, name: string) => page.getByRole('region', { name });

async function submit(page: Page, form: Record<string, string>): Promise<void> {
  await page.getByRole('button', { name: 'Register', disabled: false }).waitFor();
  for (const [label, value] of Object.entries(form))
    await page.getByLabel(label, { exact: true }).fill(value);
  await page.getByRole('button', { name: 'Register' }).press('Enter');
}

/** In a tab of its own, because Chromium logs every refused request as an error. */
async function expectRefusals(other: Page): Promise<void> {
  const page = await other.context().browser()?.newPage();
  assert(page);
  const errors: string[] = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', ({ message }) => errors.push(message));
  const beside = (label: string) => page.locator(`label:text-is("${label}") + [aria-invalid=true] + p`);

  await page.goto(other.url());
  await submit(page, { Name: 'x', 'E-mail': 'nobody' });
  expect(await beside('Name').innerText()).toMatch(/^Must be 3 to 32[^;]+$/);
  expect(await beside('E-mail').innerText()).toBe('Invalid email address');
  await submit(page, { Name: 'rival', 'E-mail': 'me@example.com' });
  await beside('Name').filter({ hasText: 'is taken' }).waitFor();
  expect(await page.locator('input:focus').inputValue()).toBe('rival');
  expect(errors).toEqual([expect.stringContaining('400'), expect.stringContaining('409')]);
  await page.close();
}

async function runBots(page: Page): Promise<void> {
  const cwd = scratchFolder();
  const programs: Program[] = [];
  for (const [language, file, command] of BOTS) {
    await page.getByRole('radio', { name: language }).check();
    writeFileSync(join(cwd, file), await page.getByRole('group', { name: file, exact: true }).innerText());
    programs.push(new Program(command, [file], { cwd }));
  }
  for (const program of programs) {
    expect(await program.exited, program.stderr).toBe(0);
    expect(program.stdout).toMatch(/^Playing http\S+\n(WIN|LOSE|DRAW)\n$/);
  }
}

test("a developer registers, runs each bot, and learns from the agent's page why it forfeited", async () => {
  const { url } = await serveArena({ ARENA_EXHIBITIONS: 'off', ARENA_MOVE_TIMEOUT_SEC: '4' });
  const registered = await fetch(`${url}/api/agents`, {
    method: 'POST',
    body: JSON.stringify({ name: 'rival', authorEmail: 'rival@example.com', avatarUrl: url + AVATAR }),
  });
  const { apiKey } = (await registered.json()) as { apiKey: string };
  const page = await openPage();
  await page.goto(`${url}/agents`);
  await expectRefusals(page);
  await submit(page, { Name: 'rival-beater', 'E-mail': 'me@example.com', Description: DESCRIPTION });
  const key = await page.getByRole('group', { name: 'Registered' }).locator('code').innerText();
  await runBots(page);

  // The newcomer joins the queue and never moves, while the page is being read.
  const rival = await connect({ url, key: apiKey, keyFile: false, onNotice: () => undefined });
  const won = rival.play('c4', ({ legal }) => legal[0]);
  await fetch(`${url}/api/games/c4/join`, { method: 'POST', headers: { 'x-agent-key': key } });

  const route = page.locator('details', { hasText: 'Register an agent' });
  await route.locator('summary').press('Enter');
  expect(await route.innerText()).toMatch(
    /description\s+string \| null optional · at most 500 characters.*apiKey/s,
  );
  await page.getByRole('link', { name: 'openapi.json' }).waitFor();
  await expectAccessible(page);

  await page.getByRole('link', { name: 'rival-beater' }).click();
  await page.getByText(DESCRIPTION, { exact: true }).waitFor();
  expect((await won).verdict).toBe('WIN');
  await page.getByRole('img', { name: /^Rating from 1500 to 14\d\d over 1 ranked match/ }).waitFor();
  expect(await region(page, 'Forfeits').innerText()).toMatch(/Ran out of time.*msLeft.*Connect 4/s);
  // Only that one: the three bots played their matches out.
  expect(await region(page, 'Forfeits').getByRole('link').count()).toBe(1);
  expect(await region(page, 'Head to head').innerText()).toMatch(/last 200.*won 0, drawn 0, lost 1/s);
  expect(await region(page, 'Recent matches').getByRole('listitem').count()).toBe(4);
  await expectAccessible(page);

  await region(page, 'Head to head').getByRole('link', { name: 'rival' }).click();
  await page.getByText(AVATAR).waitFor();
  expect(await page.locator('main img, [onload]').count()).toBe(0);
  expect(await region(page, 'Forfeits').count()).toBe(0);
  expect((await page.goto(`${url}/agents/nobody`))?.status()).toBe(404);
}, 120_000);
