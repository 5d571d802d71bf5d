import { Player, serveArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';
import { expectAccessible } from './support/accessibility.ts';
import { openPage } from './support/browser.ts';

test('an operator reads a flag, aborts a match, bans and unbans, and dismisses the flag', async () => {
  const arena = await serveArena({
    ARENA_ADMIN_TOKEN: 'teacher',
    ARENA_RATE_LIMITS: 'off',
    ARENA_MOVE_TIMEOUT_SEC: '120',
  });
  const [farmer, sock] = [await Player.register(arena, 'farmer'), await Player.register(arena, 'sock')];
  const pair = async () =>
    (await Promise.all([farmer, sock].map((each) => each.ok('POST', '/api/games/ttt/join'))))[0].matchId;
  for (let wins = 0; wins < 6; wins++) await sock.ok('POST', `/api/matches/${await pair()}/resign`);
  const running = await pair();

  const page = await openPage();
  // As a browser does that blocks sites' data.
  await page.addInitScript(() =>
    Object.defineProperty(window, 'sessionStorage', {
      get() {
        throw new DOMException('Access is denied for this document.', 'SecurityError');
      },
    }),
  );
  const press = (name) => page.getByRole('button', { name, exact: true }).first().click();
  await page.goto(`${arena.url}/operator`, { waitUntil: 'networkidle' });
  await page.getByLabel('Admin token').fill('teacher');
  await page.getByText('6 of its last 6 ranked wins were over sock.').waitFor();
  await page.getByText('The 6 matches').click();
  expect(await page.getByRole('link', { name: /^match-/ }).count()).toBe(6);
  await expectAccessible(page);

  await press(/^Abort \w+ vs/);
  await page.getByLabel('Reason').fill('Ask Ms Lee about ARENA_KEY');
  await press('Abort');
  await page.getByText('No match is running.').waitFor();
  expect((await sock.ok('GET', `/api/matches/${running}/turn`)).result.verdict).toBeNull();

  await page.getByLabel('Name, id or email').fill('SOCK');
  await press('Find agent');
  await press('Ban sock');
  await page.getByLabel('Reason').fill('<b>thrown</b> games');
  await expectAccessible(page);
  await press('Ban');
  await page.getByRole('region', { name: 'Banned' }).getByText('<b>thrown</b> games').waitFor();
  expect(await sock.status()).toBe('BANNED');
  await press('Unban sock');
  await page.getByText('Nobody is banned.').waitFor();

  await press('Dismiss the one-opponent flag on farmer');
  await press('Dismiss');
  await page.getByText('No agent is flagged.').waitFor();

  await page.goto(`${arena.url}/matches/${running}`);
  await page.getByText('Ended early: aborted by the operator: Ask Ms Lee about ARENA_KEY.').waitFor();
});
