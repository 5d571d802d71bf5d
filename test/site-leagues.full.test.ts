import { serveArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';
import { listener, proper, result } from '../packages/protocols/src/league/testing/classroom.ts';
import { expectAccessible } from './support/accessibility.ts';
import { openPage } from './support/browser.ts';

test('an operator creates, fills and starts a league, and its table, reports and boards follow', async () => {
  const { url } = await serveArena({ ARENA_ADMIN_TOKEN: 'teacher', ARENA_LEAGUE_ROUND_NOTICE_SEC: '0' });
  const players = {
    Ada: await proper('even'),
    '<b>Bo</b>': await listener((call) => result(call, { status: 'ACK', choice: 'even' })),
    Cy: await listener((call) => result(call, { accept: false })),
  };
  const page = await openPage();
  const press = (name) => page.getByRole('button', { name }).click();
  await page.goto(`${url}/leagues`, { waitUntil: 'networkidle' });
  await page.getByLabel('Admin token').fill('teacher');
  await page.getByLabel('League id').fill('class-a');
  await expectAccessible(page);
  await press('Create league');

  await page.getByText(`${url}/leagues/class-a/mcp`).waitFor();
  for (const [name, player] of Object.entries(players)) {
    await page.getByLabel("Player's name").fill(name);
    await page.getByLabel('Endpoint').fill(player.url);
    await press('Add player');
    await page.getByRole('rowheader', { name }).waitFor();
  }
  const params = { message_type: 'LEAGUE_REGISTER_REQUEST', player_meta: { display_name: '<i>Di</i>' } };
  const body = JSON.stringify({ id: 1, method: 'register_player', params });
  await fetch(`${url}/mcp`, { method: 'POST', headers: { 'content-type': 'application/json' }, body });
  await page.getByText('<i>Di</i>').waitFor();
  expect(await page.content()).not.toContain(players.Ada.url);
  await press('Show addresses');
  await page.getByText(players.Ada.url).waitFor();
  await expectAccessible(page);
  await press('Start league');
  await page.getByText('Champion').waitFor();
  const rows = await page
    .getByRole('region', { name: 'Table', exact: true })
    .locator('tbody tr')
    .allInnerTexts();
  expect(rows.map((row) => row.replace(/\s+/g, ' ').trim())).toEqual([
    '1 P01 Ada Champion 2 1 1 0 4',
    '2 P02 <b>Bo</b> 2 1 1 0 4',
    '3 P03 Cy 2 0 0 2 0',
  ]);

  await page.locator('summary', { hasText: 'P02' }).click();
  await page.getByText('found "choice"; name it "parity_choice"').waitFor();
  await expectAccessible(page);
  await page.getByRole('region', { name: 'Cross table' }).getByRole('link', { name: '1' }).first().click();
  await page.getByText('Drawn').first().waitFor();
  await expectAccessible(page);
});
