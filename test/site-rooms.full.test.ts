import { HttpClient, serveArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';
import { expectAccessible } from './support/accessibility.ts';
import { openPage } from './support/browser.ts';

test('a host runs a game from the console, while the projector shows it and keeps its secrets', async () => {
  const { url } = await serveArena({ ARENA_ADMIN_TOKEN: 'host' });
  const page = await openPage();
  const press = (name) => page.getByRole('button', { name }).click();
  await page.goto(`${url}/rooms`, { waitUntil: 'networkidle' });
  await page.getByLabel('Admin token').fill('host');
  await page.getByLabel('Room id').fill('final');
  await press('Open room');
  await page.getByText('Waiting for groups').waitFor();

  for (const group_name of ['望月队', '<i>x</i>'])
    await new HttpClient(url).ok('POST', '/rooms/final/api/register', { group_name });
  await press('Add a bot');
  await page.getByLabel('Upload a list').setInputFiles({
    name: 'words.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from('word1,word2\r\n1. 甲密 乙密\r\n'),
  });
  await page.getByText('Word list: 1 pair').waitFor();
  await page.getByText('甲密 | 乙密').waitFor();
  await page.getByText('Line 1 · heading word1,word2').waitFor();
  await press('Close registration');
  await page.getByRole('button', { name: 'Reopen registration' }).waitFor();
  await press('Start game');
  await page.getByRole('timer').waitFor();
  await page.getByLabel('Seconds to wait for ready').fill('0');
  await press('Set the ready clock');
  await page.getByRole('timer').waitFor({ state: 'detached' });
  // The site takes every other GET under /rooms.
  expect((await new HttpClient(url).get('/rooms/final/api/report')).body).toMatchObject({
    code: 404,
    data: {},
  });
  await press('Start the round');
  await press('Skip to the vote');
  await page.getByText('missed its description').first().waitFor();
  await expectAccessible(page);

  for (const path of ['', '/__data.json', '/host', '/host/__data.json']) {
    const html = await (
      await fetch(`${url}/rooms/final${path}`, { headers: { 'accept-language': 'zh-CN,zh;q=0.9,en;q=0.8' } })
    ).text();
    expect(html).not.toMatch(/[甲乙]密/);
    if (path === '') expect(html).toContain('投票阶段');
  }

  // The bot's is the only vote, so somebody is out, and of three that ends the game.
  await page.getByText('Voted').waitFor();
  await press('Count the votes');
  await page.getByRole('link', { name: 'Projector view' }).click();
  await page.getByText(/^The (civilians win|undercover wins)$/).waitFor();
  await page.getByText('甲密').waitFor();
  await expectAccessible(page);
  await page.getByRole('link', { name: 'Latest game' }).click();
  await page.getByRole('button', { name: 'Verify' }).click();
  await page.getByText('Verified.').waitFor();
});
