import { Player, serveArena } from '@agent-arena/server/testing';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { openPage } from './support/browser.ts';

const region = (page: Page, name: string) => page.getByRole('region', { name });

/** Resolves once a subscription has answered, so that whatever follows can only arrive live. */
async function watch(page: Page, url: string): Promise<void> {
  const fed = page.waitForEvent('websocket').then((socket) => socket.waitForEvent('framereceived'));
  await page.goto(url);
  await fed;
}

async function arenaOfTwo() {
  const arena = await serveArena({ ARENA_ROUND_INTERVAL_SEC: '0' });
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

  async function playMatch(): Promise<string> {
    for (const player of [alice, bob]) await join(player);
    const id = await matchId();
    await ready(id);
    for (const round of [1, 2]) await play(id, round);
    return id;
  }

  return { url: arena.url, alice, bob, join, matchId, ready, play, playMatch };
}

test('a viewer finds a match in the lobby, votes, and follows it to its end', async () => {
  const { url, alice, bob, join, matchId, ready, play } = await arenaOfTwo();
  const page = await openPage();
  await watch(page, `${url}/lobby`);
  await page.getByText('Nobody is playing').waitFor();

  await join(alice);
  await region(page, 'Queue').getByText('alice').waitFor();
  await join(bob);
  await region(page, 'Now playing').getByRole('link').click();
  await page.getByRole('heading', { name: 'alice vs bob' }).waitFor();
  await page.getByText('Ready check').waitFor();
  expect(await page.getByRole('timer').textContent()).toMatch(/^0:[0-3]\d$/);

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
});

test('the home page picks up a match, its result and the new leaders', async () => {
  const { url, alice, bob, join, matchId, ready, play } = await arenaOfTwo();
  const page = await openPage();
  await watch(page, url);
  await page.getByText('No match yet').waitFor();
  await region(page, 'Enter a bot').getByText(`ARENA_URL=${url} npx tsx`).waitFor();

  for (const player of [alice, bob]) await join(player);
  await page.getByText('Score: alice 0, bob 0').waitFor();
  const id = await matchId();
  await ready(id);
  for (const round of [1, 2]) await play(id, round);

  await page.getByText('alice wins 4–0').waitFor();
  await region(page, 'Leaders').getByRole('row', { name: '1 alice 1516' }).waitFor();
  await region(page, 'Recent matches').getByRole('link', { name: 'alice 4–0 bob' }).waitFor();
  await region(page, 'Today').getByText('alice').waitFor();
});

test('the rankings change as a match ends', async () => {
  const { url, playMatch } = await arenaOfTwo();
  const page = await openPage();
  await watch(page, `${url}/rankings`);
  await page.getByRole('row', { name: 'alice 1500 0 0–0–0' }).waitFor();

  await playMatch();
  await page.getByRole('row', { name: '1 alice 1516 1 1–0–0' }).waitFor();
  await page.getByRole('row', { name: '2 bob 1484 1 0–0–1' }).waitFor();
});

test('a share link leads to the match, which the server renders, and every page fits a phone', async () => {
  const { url, alice, playMatch } = await arenaOfTwo();
  const id = await playMatch();
  const page = await openPage();
  await page.setViewportSize({ width: 360, height: 740 });

  const response = await page.goto((await alice.ok('GET', `/api/matches/${id}`)).shareUrl);
  expect(page.url()).toBe(`${url}/matches/${id}`);
  expect(await response?.text()).toContain('Score: alice 4, bob 0');
  expect(response?.headers()['content-security-policy']).toContain("default-src 'self'");

  for (const path of [`/matches/${id}`, '/', '/lobby', '/rankings']) {
    await page.goto(url + path);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBe(360);
  }
});

test('an unknown address is a 404 that says what to do', async () => {
  const { url } = await serveArena();
  const page = await openPage();
  for (const [path, advice] of [
    ['/matches/match-unknown', 'No match has this id'],
    ['/matches/%00', 'No match has this id'],
    [`/matches/${'x'.repeat(300)}`, 'No match has this id'],
    ['/s/unknown', 'No match has this id'],
    ['/rankings?cursor=nonsense', 'no such page of the rankings'],
    ['/nowhere', 'no page at this address'],
  ] as const) {
    expect((await page.goto(url + path))?.status(), path).toBe(404);
    await page.getByText(advice).waitFor();
  }
  await page.getByRole('link', { name: 'Go to the lobby' }).click();
  await page.getByRole('heading', { name: 'The Arena Lobby' }).waitFor();
  await page.getByRole('link', { name: 'Rankings' }).click();
  await page.getByText('Nobody is ranked yet').waitFor();
});

test('a page says when its connection is down, and catches up afterwards', async () => {
  const { url, alice, join } = await arenaOfTwo();
  const page = await openPage();
  let down = true;
  await page.routeWebSocket(/\/trpc/, (socket) => (down ? socket.close() : socket.connectToServer()));
  await page.goto(`${url}/lobby`);
  await page.getByText('Reconnecting').waitFor();

  await join(alice);
  down = false;
  await region(page, 'Queue').getByText('alice').waitFor();
  await page.getByText('Reconnecting').waitFor({ state: 'hidden' });
});
