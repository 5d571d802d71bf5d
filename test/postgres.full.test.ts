import { openPostgres } from '@agent-arena/db';
import { startPostgres } from '@agent-arena/db/testing';
import { HttpClient, Player, serveArena } from '@agent-arena/server/testing';
import { expect, onTestFinished, test } from 'vitest';
import { finishesAfterKillBetweenReveals } from './support/crash.ts';

async function postgres() {
  const server = await startPostgres();
  onTestFinished(() => server.remove());
  return server;
}

test('SIGKILL between two reveals loses nothing on Postgres', async () =>
  finishesAfterKillBetweenReveals({ DATABASE_URL: (await postgres()).url }));

test('nodes that start together migrate once, and only the first finds itself alone', async () => {
  const { url } = await postgres();
  const nodes = await Promise.all([openPostgres(url), openPostgres(url), openPostgres(url)]);
  const found = [];
  await Promise.all(nodes.map(({ roster }, node) => roster.join(node, async (alone) => found.push(alone))));
  expect(found).toEqual([true, false, false]);
  await Promise.all(nodes.map((node) => node.close()));
});

test('with Postgres away, calls get a 503 that can be retried', async () => {
  const database = await postgres();
  const arena = await serveArena({ DATABASE_URL: database.url });
  const player = await Player.register(arena, 'patient');

  await database.halt();
  const away = await new HttpClient(arena.url).get('/api/health');
  expect([away.status, away.body.error, away.headers.get('retry-after')]).toEqual([503, 'UNAVAILABLE', '1']);

  await database.resume();
  await expect.poll(async () => (await player.get('/api/agents/me')).status, { timeout: 30_000 }).toBe(200);
});
