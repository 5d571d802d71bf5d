import { once } from 'node:events';
import { createServer } from 'node:net';
import { isOutage, openPostgres } from '@agent-arena/db';
import { withPostgres } from '@agent-arena/db/backup';
import { startPostgres } from '@agent-arena/db/testing';
import { arenaCommand, HttpClient, Player, scratchFolder, serveArena } from '@agent-arena/testing';
import { sql } from 'drizzle-orm';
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
  await Promise.all(
    nodes.map(({ registry }, node) => registry.join(node, async (alone) => found.push(alone))),
  );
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

test('a node that freezes in a transaction loses its rows, but a slow backup and other programs go on', async () => {
  const { url } = await postgres();
  const [frozen, other] = [await openPostgres(url), await openPostgres(url)];
  onTestFinished(() => Promise.all([frozen.close(), other.close()]));
  const store = (name, value) => sql`insert into secrets values (${name}, ${value}) on conflict do nothing`;

  let thaw;
  const thawed = new Promise((resolve) => (thaw = resolve));
  let paused = 0;
  const pauseAfter = (db, statement) =>
    db.transaction(async (tx) => {
      await tx.execute(statement);
      paused++;
      await thawed;
      await tx.execute(sql`select`);
    });
  const reader = pauseAfter(frozen.db, sql`table secrets`);
  const outsider = withPostgres(url, (db) => pauseAfter(db, store('b', 'outsider')));
  await expect.poll(() => paused).toBe(2);
  const writer = pauseAfter(frozen.db, store('a', 'frozen')).catch((error) => error);
  await expect.poll(() => paused).toBe(3);

  let stored = false;
  void other.db.execute(store('a', 'other')).then(() => (stored = true));
  await expect.poll(() => other.registry.heartbeat(1).then(() => stored), { timeout: 30_000 }).toBe(true);
  thaw();
  await Promise.all([reader, outsider]);
  expect(await writer).toSatisfy(isOutage);
  const rows = await other.db.execute(sql`select value from secrets order by name`);
  expect(rows.map(({ value }) => value)).toEqual(['other', 'outsider']);
});

test("the arena runs on a Postgres with unusual defaults, from a URL with libpq's parameters", async () => {
  const { url } = await postgres();
  const unusual = {
    datestyle: 'SQL, DMY',
    timezone: 'Asia/Kathmandu',
    extra_float_digits: '-10',
    standard_conforming_strings: 'off',
    default_transaction_isolation: 'serializable',
    synchronous_commit: 'off',
    search_path: 'elsewhere',
  };
  await withPostgres(url, async (db) => {
    for (const [name, value] of Object.entries(unusual))
      await db.execute(sql.raw(`alter database postgres set ${name} = '${value}'`));
  });
  const DATABASE_URL = `${url}?keepalives=1&keepalives_idle=30&gssencmode=disable`;
  await finishesAfterKillBetweenReveals({ DATABASE_URL });

  await expect(openPostgres(`${url}?options=-c%20search_path%3Dzz`)).rejects.toThrow('Leave search_path out');
  const [seen] = await withPostgres(DATABASE_URL, (db) =>
    db.execute(sql`select 1 / 3::float8 as third, current_setting('synchronous_commit') as commit,
                     current_setting('transaction_isolation') as isolation, to_timestamp(0)::text as epoch`),
  );
  expect(seen).toEqual({
    third: 1 / 3,
    commit: 'on',
    isolation: 'read committed',
    epoch: '1970-01-01 00:00:00+00',
  });
});

test('mint-token says when it has created an arena, and when a folder has never been served', async () => {
  for (const [place, later] of [
    [{ DATABASE_URL: (await postgres()).url }, ''],
    [{}, expect.stringContaining('has never been started')],
  ]) {
    const env = { ...place, ARENA_DATA_DIR: scratchFolder() };
    for (const said of [expect.stringContaining('a new one was created'), later]) {
      const program = arenaCommand(['mint-token', 'first'], { env });
      expect([await program.exited, program.stderr]).toEqual([0, said]);
    }
  }
});

test('a start against a proxy that accepts and hangs up can be stopped, and otherwise fails with the cause', async () => {
  let connections = 0;
  const proxy = createServer((socket) => {
    connections++;
    socket.destroy();
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void proxy.close());
  await once(proxy, 'listening');
  const env = { DATABASE_URL: `postgres://arena@127.0.0.1:${proxy.address().port}/arena` };
  const stopped = arenaCommand(['serve'], { env });
  await expect.poll(() => connections, { timeout: 30_000 }).toBeGreaterThan(0);
  const left = arenaCommand(['serve'], { env });
  await stopped.kill('SIGTERM');
  expect([await left.exited, left.stderr]).toEqual([1, expect.stringContaining('Postgres cannot be opened')]);
});
