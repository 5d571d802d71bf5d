import { gzipSync } from 'node:zlib';
import { seedDataFolder } from '@agent-arena/db/testing';
import { connect } from '@agent-arena/sdk';
import { Player, scratchFolder, serveArena } from '@agent-arena/testing';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { expectAccessible } from './support/accessibility.ts';
import { openPage } from './support/browser.ts';

const LOBBY_SCRIPT_BYTES = 150_000;

const region = (page: Page, name: string) => page.getByRole('region', { name });

/** Resolves once a subscription has answered, so that whatever follows can only arrive live. */
async function watch(page: Page, url: string): Promise<void> {
  const fed = page.waitForEvent('websocket').then((socket) => socket.waitForEvent('framereceived'));
  await page.goto(url);
  await fed;
}

async function arenaOfTwo() {
  const arena = await serveArena({ ARENA_ROUND_INTERVAL_SEC: '0', ARENA_EXHIBITIONS: 'off' });
  const [alice, bob] = [await Player.qualified(arena, 'alice'), await Player.qualified(arena, 'bob')];
  const join = (player: Player) => player.ok('POST', '/api/queue');
  const matchId = async (): Promise<string> => (await alice.ok('GET', '/api/queue/me')).matchId;

  async function ready(id: string): Promise<void> {
    for (const player of [alice, bob]) expect((await player.ready(id)).status).toBe(200);
  }

  /** Alice wins the round and reads Bob, for two points. */
  async function play(id: string, round: number, whileSealed?: () => Promise<void>): Promise<void> {
    await expect.poll(async () => (await alice.commit(id, round, 'ROCK', 'SCISSORS')).status).toBe(200);
    await whileSealed?.();
    await bob.commit(id, round, 'SCISSORS');
    await alice.reveal(id, round, 'ROCK');
    expect((await bob.reveal(id, round, 'SCISSORS')).status).toBe(200);
  }

  return { url: arena.url, alice, bob, join, matchId, ready, play };
}

test('viewers follow a match from the lobby, the home page and the rankings, then share it', async () => {
  const { url, alice, bob, join, matchId, ready, play } = await arenaOfTwo();
  const [page, home, rankings] = await Promise.all([openPage(), openPage(), openPage()]);
  await Promise.all([watch(page, `${url}/lobby`), watch(home, url), watch(rankings, `${url}/rankings`)]);
  await page.getByText('Nobody is playing').waitFor();
  await home.getByText('The next match plays here').waitFor();
  await region(home, 'Enter a bot').getByText(`ARENA_URL=${url} npx tsx`).waitFor();
  await rankings.getByRole('row', { name: 'alice Provisional 1500 25.0 ± 16.7 0 0–0–0' }).waitFor();

  await join(alice);
  await region(page, 'Queues').getByText('alice').waitFor();
  await join(bob);
  await region(page, 'Now playing').getByRole('timer').waitFor();
  await region(page, 'Now playing').getByRole('link', { name: 'Watch alice vs bob' }).click();
  await page.getByRole('heading', { name: 'alice vs bob' }).waitFor();
  await page.getByText('Ready check').waitFor();
  expect(await page.getByRole('timer').textContent()).toMatch(/^0:[0-3]\d$/);
  await home.getByText('Score: alice 0, bob 0').waitFor();

  await page.getByRole('button', { name: 'Vote for bob' }).press('Enter');
  await page.getByText('1 vote', { exact: true }).waitFor();
  await page.reload();
  await page.getByText('You backed bob.').waitFor();

  const id = await matchId();
  await ready(id);
  await play(id, 1, async () => {
    await page.getByText('Committed').waitFor();
    await page.getByText('Choosing').waitFor();
  });
  await page.getByText('Score: alice 2, bob 0').waitFor();
  await region(page, 'Rounds')
    .getByRole('row', { name: /Rock.*Scissors.*2–0/ })
    .waitFor();
  await region(page, 'Highlights').getByText('alice predicted SCISSORS').waitFor();

  await play(id, 2);
  await page.getByText('alice wins 4–0').waitFor();
  await page.getByText('1500 to 1516 +16').waitFor();
  await page.getByText('1500 to 1484 −16').waitFor();
  expect(await page.getByRole('timer').count()).toBe(0);

  await home.getByText('alice wins 4–0').waitFor();
  await region(home, 'Leaders').getByRole('row', { name: '1 alice 1516' }).waitFor();
  await region(home, 'Recent matches')
    .getByRole('link', { name: /alice 4–0 bob/ })
    .waitFor();
  await region(home, 'Today').getByText('alice').waitFor();
  await expectAccessible(home);

  await rankings.getByRole('row', { name: /^1 alice Provisional 1516 27\.6 ± 16\.1 1 1–0–0/ }).waitFor();
  await rankings.getByRole('row', { name: /^2 bob Provisional 1484 22\.4 ± 16\.1 1 0–0–1/ }).waitFor();
  expect(await rankings.getByRole('link', { name: 'alice' }).getAttribute('href')).toContain(
    `/agents/${alice.id}`,
  );
  await expectAccessible(rankings);

  await page.setViewportSize({ width: 360, height: 740 });
  await page.goto((await alice.ok('GET', `/api/matches/${id}`)).shareUrl, { waitUntil: 'commit' });
  await page.waitForURL(`${url}/matches/${id}`);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  const rendered = await fetch(page.url());
  expect(await rendered.text()).toContain('Score: alice 4, bob 0');
  expect(rendered.headers.get('content-security-policy')).toContain("default-src 'self'");
});

test('a new arena shows a labelled exhibition in a light lobby, and explains unknown addresses', async () => {
  const { url } = await serveArena({ ARENA_EXHIBITIONS: 'on' });
  const page = await openPage();
  const scripts: Promise<Buffer>[] = [];
  page.on('response', (response) => {
    if (response.url().endsWith('.js')) scripts.push(response.body());
  });
  await page.goto(`${url}/lobby`);
  await page.getByText('Watch. Wait. Witness.').waitFor();
  for (const label of ['Exhibition', 'Unrated', '0 live', 'Score:']) {
    await region(page, 'Now playing').getByText(label).first().waitFor();
  }
  page.removeAllListeners('response');
  const bytes = (await Promise.all(scripts)).reduce((sum, script) => sum + gzipSync(script).length, 0);
  console.info(`The lobby loads ${bytes} bytes of gzipped JavaScript`);
  expect(bytes).toBeGreaterThan(0);
  expect(bytes).toBeLessThan(LOBBY_SCRIPT_BYTES);
  await expectAccessible(page);

  await page.getByRole('link', { name: 'Home' }).click();
  await page.getByRole('heading', { name: 'Write a bot' }).waitFor();
  await page.getByText('Exhibition', { exact: true }).waitFor();
  await page.getByRole('link', { name: 'Ladder: Connect 4' }).click();
  await region(page, 'Connect 4').getByText('Nobody is ranked yet').waitFor();
  await page.getByRole('link', { name: 'Tic-tac-toe' }).click();
  await region(page, 'Tic-tac-toe').waitFor();

  for (const [path, advice] of [
    ['/matches/match-unknown', 'No match has this id'],
    ['/matches/%00', 'No match has this id'],
    [`/matches/${'x'.repeat(300)}`, 'No match has this id'],
    ['/s/unknown', 'No match has this id'],
    ['/rankings?cursor=nonsense', 'no such page of the rankings'],
    ['/rankings?game=nonsense', 'no such page of the rankings'],
    ['/nowhere', 'no page at this address'],
  ] as const) {
    expect((await page.goto(url + path))?.status(), path).toBe(404);
    await page.getByText(advice).waitFor();
  }
  await page.getByRole('link', { name: 'Go to the lobby' }).click();
  await page.getByRole('heading', { name: 'The Arena Lobby' }).waitFor();
});

test('the lobby lists an agent once for each match that it waits for', async () => {
  const { url } = await serveArena({ ARENA_EXHIBITIONS: 'off' });
  const page = await openPage();
  await watch(page, `${url}/lobby`);
  const arena = await connect({ url, name: 'eager', email: 'me@example.com', keyFile: false, onNotice() {} });
  const stop = new AbortController();
  const waits = [1, 2].map(() => arena.play('ttt', ({ legal }) => legal[0], { signal: stop.signal }));
  await region(page, 'Queues').getByText('eager').nth(1).waitFor();
  stop.abort();
  await Promise.allSettled(waits);
});

test('a live page says when the server is down, and catches up once it is back', async () => {
  const env = { ARENA_DATA_DIR: scratchFolder(), ARENA_EXHIBITIONS: 'off' };
  await seedDataFolder(env.ARENA_DATA_DIR);
  const arena = await serveArena(env);
  const alice = await Player.qualified(arena, 'alice');
  const page = await openPage({ allowRefusedSockets: true });
  await watch(page, `${arena.url}/lobby`);

  await arena.program.kill('SIGKILL');
  await page.getByText('Reconnecting').waitFor();
  await serveArena({ ...env, ARENA_PORT: new URL(arena.url).port });
  await alice.ok('POST', '/api/queue');
  await region(page, 'Queues').getByText('alice').waitFor();
  await page.getByText('Reconnecting').waitFor({ state: 'hidden' });
});
