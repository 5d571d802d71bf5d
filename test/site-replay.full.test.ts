import { readFile } from 'node:fs/promises';
import { connect } from '@agent-arena/sdk';
import { verifyReplay } from '@agent-arena/sdk/replay';
import { serveArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';
import { expectAccessible } from './support/accessibility.ts';
import { openPage } from './support/browser.ts';

test('a viewer follows a board game to its end, replays it, checks it and shares it', async () => {
  const { url } = await serveArena({ ARENA_EXHIBITIONS: 'off', ARENA_MOVE_TIMEOUT_SEC: '120' });
  const page = await openPage();
  const alice = await connect({ url, name: 'alice', email: 'alice@example.com', keyFile: false });
  const shown = (text: string | RegExp) => page.getByText(text).first().waitFor();
  const button = (name: string) => page.getByRole('button', { name, exact: true });

  // Alice holds back her third move until the viewer has looked around.
  let release = (): void => undefined;
  const released = new Promise<void>((resolve) => (release = resolve));
  let id = '';
  const played = alice.play(
    'c4',
    async ({ matchId, view, legal }) => {
      if (view.moves.length >= 4) await ((id = matchId), released);
      return legal[0];
    },
    { opponent: 'house' },
  );
  await expect.poll(() => id, { timeout: 20_000 }).not.toBe('');

  const fed = page.waitForEvent('websocket').then((socket) => socket.waitForEvent('framereceived'));
  await page.goto(`${url}/matches/${id}`);
  await fed;
  await shown('unrated practice');
  await page.getByRole('region', { name: 'Moves' }).getByRole('link').first().click();
  await shown(/Move 1 of [45]/);
  await button('Back to live').click();
  release();
  await played;
  await button('Verify').waitFor();

  const replay = await alice.replay(id);
  const last = replay.entries.length;
  for (const [key, move] of [
    ['Home', 0],
    ['ArrowRight', 1],
    ['End', last],
    ['ArrowLeft', last - 1],
  ] as const) {
    await page.keyboard.press(key);
    await shown(`Move ${move} of ${last}`);
  }
  await page.waitForURL(`**/${id}?move=${last - 1}`);
  await page.getByRole('heading', { level: 1 }).click();
  await page.keyboard.press('Space');
  await shown(`Move ${last} of ${last}`);

  const { fingerprint } = verifyReplay(replay);
  await button('Verify').click();
  await shown(fingerprint);
  await expectAccessible(page);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: 'Download' }).click(),
  ]);
  expect(JSON.parse(await readFile(await download.path(), 'utf8'))).toEqual(replay);

  await page.route('**/trpc/matches.replay*', async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: (await response.text()).replace('"alice"', '"carol"') });
  });
  await button('Verify').click();
  await shown('This replay is not valid. signature');
  await page.unrouteAll();

  const share = `${url}/s/${id.replace('match-', '')}`;
  expect(await (await fetch(`${url}/matches/${id}?move=2`)).text()).toContain(`Move 2 of ${last}`);
  await page.goto(`${share}?move=2`);
  await shown(`Move 2 of ${last}`);

  const unfurled = await fetch(share, { redirect: 'manual' });
  expect(unfurled.status).toBe(200);
  expect(await unfurled.text()).toContain(`property="og:image" content="${share}/card.png"`);
  const png = Buffer.from(await (await fetch(`${share}/card.png`)).arrayBuffer());
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([
    'PNG',
    1200,
    630,
  ]);

  await page.goto(`${url}/matches?game=chess`);
  await shown('No match fits');
  await page.getByLabel('Game', { exact: true }).selectOption('c4');
  await button('Filter').click();
  await page.getByRole('link', { name: /unrated practice.*alice/ }).waitFor();
  await expectAccessible(page);
  expect((await fetch(`${url}/matches?status=nonsense`)).status).toBe(404);
}, 90_000);
