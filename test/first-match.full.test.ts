import { once } from 'node:events';
import { statSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { join } from 'node:path';
import { HttpClient, Program, REPOSITORY, scratchFolder, serveArena } from '@agent-arena/testing';
import { expect, onTestFinished, test } from 'vitest';
import { openPage } from './support/browser.ts';
import { freshCheckout } from './support/checkout.ts';

test("by the README's commands, on a fresh checkout, two bots play a rated match while a browser watches", async () => {
  const cwd = freshCheckout();
  const settings = { ARENA_PORT: '0', ARENA_RATE_LIMITS: 'off', ARENA_ROUND_INTERVAL_SEC: '3' };
  // The repository's build is reused. The test of an install from git builds these same files from nothing.
  const TURBO_CACHE_DIR = join(REPOSITORY, '.turbo/cache');
  const server = new Program('npm', ['start'], { cwd, env: { ...settings, TURBO_CACHE_DIR } });
  const [, url] = await server.prints(/running at (\S+)/);
  const page = await openPage();
  await page.goto(`${url}/lobby`);

  const env = { ARENA_URL: url, XDG_CONFIG_HOME: scratchFolder() };
  const typescript = new Program('npx', ['tsx', 'examples/rps-bot.ts'], { cwd, env });
  const python = new Program('python3', ['examples/rps_bot.py', '--always', 'ROCK'], { cwd, env });

  // By name, since the house bots' exhibition has the tile until the match begins.
  await page.getByRole('link', { name: /^Watch .*typescript-bot/ }).click();
  expect([await typescript.exited, await python.exited]).toEqual([0, 0]);
  await page.getByText('1516').first().waitFor();
  await page.getByText('1484').first().waitFor();
  expect(typescript.stdout).toContain('WIN. Rating: 1516');
  expect(python.stdout).toContain('LOSE. Rating: 1484');

  await page.close();
  await server.kill('SIGTERM');
  expect(server.stdout).toContain('has stopped');

  const installedAt = statSync(join(cwd, 'node_modules/.package-lock.json')).mtimeMs;
  const again = new Program('npm', ['start'], { cwd, env: { ...settings, TURBO_CACHE_DIR } });
  const [, nextUrl] = await again.prints(/running at (\S+)/);
  expect(statSync(join(cwd, 'node_modules/.package-lock.json')).mtimeMs).toBe(installedAt);
  const { rankings } = await new HttpClient(nextUrl).ok('GET', '/api/rankings');
  expect(rankings.map(({ name, rating }) => [name, rating])).toEqual([
    ['typescript-bot', 1516],
    ['python-bot', 1484],
  ]);
}, 480_000);

/** Answers every ninth request that has a key as a proxy does whose node has died. */
async function flakyProxy(url) {
  let count = 0;
  const proxy = createServer((asked, answer) => {
    if (asked.headers['x-agent-key'] && ++count % 9 === 0)
      return answer.writeHead(502).end('<html>Bad Gateway</html>');
    const { method, headers } = asked;
    const onward = request(url + asked.url, { method, headers }, (given) =>
      given.on('error', () => answer.destroy()).pipe(answer.writeHead(given.statusCode, given.headers)),
    );
    asked.pipe(onward.on('error', () => answer.destroy()));
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void proxy.close());
  return `http://127.0.0.1:${proxy.address().port}`;
}

test('a random Python bot and one that always plays rock finish a match through 502s, and a second run reuses their keys', async () => {
  const { url } = await serveArena({ ARENA_ROUND_INTERVAL_SEC: '0' });
  const env = { ARENA_URL: await flakyProxy(url), XDG_CONFIG_HOME: scratchFolder() };
  const run = (...args) =>
    new Program('python3', [join(REPOSITORY, 'examples/rps_bot.py'), ...args], { env });
  for (let round = 0; round < 2; round++) {
    const bots = [run('random'), run('rock', '--always', 'ROCK')];
    expect(await Promise.all(bots.map((bot) => bot.exited))).toEqual([0, 0]);
  }

  const api = new HttpClient(url);
  const { matches } = await api.ok('GET', '/api/matches');
  expect(matches).toHaveLength(2);
  const { match, rounds, eloChanges } = await api.ok('GET', `/api/matches/${matches[1].id}`);
  expect(Math.max(match.scoreA, match.scoreB) >= 4 || rounds.length === 12).toBe(true);
  expect(rounds.filter(({ reason }) => reason !== null)).toEqual([]);
  expect(Object.values(eloChanges).sort()).toEqual(match.winnerId ? [-16, 16] : [0, 0]);
});
