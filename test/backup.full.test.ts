import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { withPglite, withPostgres } from '@agent-arena/db/backup';
import { seedDataFolder, startPostgres } from '@agent-arena/db/testing';
import { Ring } from '@agent-arena/protocols/mana/testing';
import { arenaCommand, HttpClient, Player, playMoves, scratchFolder, serveArena } from '@agent-arena/testing';
import { sql } from 'drizzle-orm';
import { expect, onTestFinished, test } from 'vitest';
import journal from '../packages/db/src/migrations/meta/_journal.json' with { type: 'json' };
import { everythingIn, fillEmptyTables, keysIn } from './support/tables.ts';

const QUIET = { ARENA_EXHIBITIONS: 'off', ARENA_MOVE_TIMEOUT_SEC: '3600' };
const inFolder = (dataDir, work) => withPglite(join(dataDir, 'database'), work);

async function succeeds(ARENA_DATA_DIR, args, env = {}) {
  const program = arenaCommand(args, { env: { ARENA_DATA_DIR, ...env } });
  expect(await program.exited, program.stderr).toBe(0);
  return program.stdout;
}

async function fails(ARENA_DATA_DIR, args, env = {}) {
  const program = arenaCommand(args, { env: { ARENA_DATA_DIR, ...env } });
  expect(await program.exited, program.stdout).toBe(1);
  return program.stderr;
}

async function begin(players, moves) {
  const [{ matchId }] = await Promise.all(players.map((player) => player.ok('POST', '/api/games/ttt/join')));
  const { matches } = await players[0].ok('GET', '/api/matches');
  const { seats } = matches.find(({ id }) => id === matchId);
  const seated = seats.map(({ agentId }) => players.find(({ id }) => id === agentId));
  await playMoves(matchId, seated, moves);
  return { matchId, seated };
}

/** An arena with a finished match, a running one, and a Mana bout that has used the mint and the relay. */
async function livedIn() {
  const dataDir = join(scratchFolder(), 'data');
  await seedDataFolder(dataDir);
  const arena = await serveArena({ ...QUIET, ARENA_DATA_DIR: dataDir });
  writeFileSync(join(dataDir, 'later-key.pem'), Buffer.from([0, 255, 10]), { mode: 0o600 });
  const players = [await Player.register(arena, 'alice'), await Player.register(arena, 'bob')];
  const ring = await Ring.at(`${arena.url}/mana`);
  await ring.fight('m', await ring.begin('m'));
  await ring.hear('m', 'loot_reward');
  const finished = await begin(players, '03142');
  const running = await begin(players, '031');
  const replayPath = `/api/matches/${finished.matchId}/replay`;
  const replay = await players[0].ok('GET', replayPath);
  const { signer } = await players[0].ok('GET', '/api/health');

  async function goesOnAt(env) {
    const { url, program } = await serveArena({ ...QUIET, ...env });
    const [first, second] = running.seated.map(({ id, key }) => new Player(url, id, key));
    expect(await first.ok('GET', replayPath)).toEqual(replay);
    expect(await first.ok('GET', '/api/health')).toMatchObject({ signer });
    await playMoves(running.matchId, [second, first], '42');
    expect((await first.ok('GET', `/api/matches/${running.matchId}/turn`)).status).toBe('FINISHED');
    await begin([first, second], '0');
    await program.kill('SIGTERM');
  }
  return { ...arena, dataDir, goesOnAt };
}

test('a backup of a running arena restores to the same rows and keys, and its match goes on', async () => {
  const { url, dataDir, program, goesOnAt } = await livedIn();
  const shelf = scratchFolder();
  const file = join(shelf, 'arena.jsonl.gz');
  expect(await fails(dataDir, ['backup', file], { ARENA_ADMIN_TOKEN: 'wrong' })).toContain('admin token');
  expect(readdirSync(shelf)).toEqual([]);

  // One at a time, and a reader that leaves frees the way.
  const headers = { 'x-admin-token': readFileSync(join(dataDir, 'admin-token'), 'utf8').trim() };
  const ask = () => fetch(`${url}/api/admin/backup`, { headers });
  const leaving = new AbortController();
  const first = fetch(`${url}/api/admin/backup`, { headers, signal: leaving.signal }).catch(() => undefined);
  const copying = () => existsSync(join(dataDir, 'database.snapshot'));
  await expect.poll(copying, { timeout: 60_000 }).toBe(true);
  expect((await ask()).status).toBe(503);
  leaving.abort();
  await first;
  await expect.poll(copying, { timeout: 60_000 }).toBe(false);

  expect(await succeeds(dataDir, ['backup', file])).toContain('later-key.pem, mana-bot-key, mint-seed');
  expect([readdirSync(shelf), statSync(file).mode & 0o777]).toEqual([['arena.jsonl.gz'], 0o600]);
  expect(await fails(dataDir, ['restore', file, '--replace'])).toMatch(/in use by another arena.*Stop it/);
  await program.kill('SIGTERM');
  const [original, keys] = [await inFolder(dataDir, everythingIn), keysIn(dataDir)];

  expect(await fails(dataDir, ['restore', file])).toContain('Add --replace');
  writeFileSync(join(dataDir, 'admin-token'), 'changed since');
  const [, aside] = /now in (\S+)\.\n/.exec(await succeeds(dataDir, ['restore', file, '--replace']));
  expect(readFileSync(join(aside, 'admin-token'), 'utf8')).toBe('changed since');
  expect(existsSync(join(aside, 'database/PG_VERSION'))).toBe(true);
  expect([await inFolder(dataDir, everythingIn), keysIn(dataDir)]).toEqual([original, keys]);
  await goesOnAt({ ARENA_DATA_DIR: dataDir });
});

test('every table comes through a restore, the move to Postgres and a backup of that', async () => {
  const { dataDir, program, goesOnAt } = await livedIn();
  const postgres = await startPostgres();
  onTestFinished(() => postgres.remove());
  const onPostgres = (work) => withPostgres(postgres.url, work);
  const move = ['move-to-postgres', postgres.url];
  expect(await fails(dataDir, move)).toMatch(/^Nothing was moved: .*in use by another arena.*Stop it/);
  await program.kill('SIGTERM');

  // A table that no migration makes stops the move after others have been copied.
  await inFolder(dataDir, (db) => db.execute(sql`create table stray (id int)`));
  expect(await fails(dataDir, move)).toContain('no migration makes its table public.stray');
  expect((await onPostgres(everythingIn)).tables).toEqual({});

  const [madeUp, original] = await inFolder(dataDir, async (db) => {
    await db.execute(sql`drop table stray`);
    return [await fillEmptyTables(db), await everythingIn(db)];
  });
  expect(Object.entries(original.tables).filter(([, rows]) => rows.length === 0)).toEqual([]);
  const keys = keysIn(dataDir);

  await succeeds(dataDir, move);
  expect(await onPostgres(everythingIn)).toEqual(original);
  expect([await inFolder(dataDir, everythingIn), keysIn(dataDir)]).toEqual([original, keys]);
  expect(await fails(dataDir, move)).toContain('the target is not empty');

  const marker = join(dataDir, '.moved-to-postgres');
  for (const args of [['serve'], ['mint-token', 'late'], ['backup', join(scratchFolder(), 'stale')]])
    expect(await fails(dataDir, args)).toMatch(
      new RegExp(`moved to Postgres.*Set DATABASE_URL.*delete ${marker}`),
    );

  for (const env of [{ DATABASE_URL: postgres.url }, {}]) {
    if (!env.DATABASE_URL) rmSync(marker);
    const shelf = scratchFolder();
    const [file, copy] = [join(shelf, 'backup'), join(shelf, 'data')];
    await succeeds(dataDir, ['backup', file], env);
    await succeeds(copy, ['restore', file]);
    expect([await inFolder(copy, everythingIn), keysIn(copy)]).toEqual([original, keys]);
    expect(readdirSync(shelf)).toEqual(['backup', 'data']);
    expect(readdirSync(copy)).not.toContain('.moved-to-postgres');
  }

  // The made-up rows mean nothing to a server.
  await onPostgres((db) => db.execute(sql.raw(`truncate ${madeUp}`)));
  await goesOnAt({ ARENA_DATA_DIR: dataDir, DATABASE_URL: postgres.url });
});

test('a backup taken amid moves is one moment, with every move that was acknowledged before it', async () => {
  const dataDir = scratchFolder();
  await seedDataFolder(dataDir);
  const arena = await serveArena({ ...QUIET, ARENA_DATA_DIR: dataDir });
  const players = [await Player.register(arena, 'alice'), await Player.register(arena, 'bob')];
  await begin(players, '03142');
  const file = join(scratchFolder(), 'backup');
  let [played, done] = [1, false];
  const backup = succeeds(dataDir, ['backup', file]).finally(() => (done = true));
  for (; !done; played++) await begin(players, '03142');
  await backup;

  const tables = {};
  let heading;
  for (const line of gunzipSync(readFileSync(file))
    .toString()
    .trim()
    .split('\n')
    .map((text) => JSON.parse(text))) {
    if (!Array.isArray(line)) tables[(heading = line).table] = [];
    else tables[heading.table].push(Object.fromEntries(heading.columns.map((name, at) => [name, line[at]])));
  }
  const ended = tables['public.matches'].filter(({ result }) => result);
  expect(ended.length).toBeGreaterThan(0);
  expect(ended.length).toBeLessThan(played);
  for (const { id } of ended)
    expect(tables['public.match_log'].filter((row) => row.match_id === id)).toHaveLength(5);
  expect(tables['public.ratings'].reduce((sum, { wins }) => sum + Number(wins), 0)).toBe(ended.length);
});

test('a backup from the first release is migrated, and one that fails halfway changes nothing', async () => {
  const first = readFileSync(
    new URL('../packages/db/src/migrations/0000_initial.sql', import.meta.url),
    'utf8',
  );
  const at = '2026-01-01 00:00:00+00';
  const archive = (ratedAgent) => {
    const rows = {
      agents: [['agent-old', 'old', '', null, null, null, 'hash', '[]', null, at, at]],
      ratings: [['ttt', ratedAgent, '1777', '3', '2', '1', '{}']],
    };
    const tables = [...first.matchAll(/CREATE TABLE "(\w+)" \(([^]*?)\n\);/g)].flatMap(([, name, body]) => {
      const columns = [...body.matchAll(/^\t"(\w+)"/gm)].map(([, column]) => column);
      return [{ table: `public.${name}`, columns, rows: rows[name]?.length ?? 0 }, ...(rows[name] ?? [])];
    });
    const lines = [
      {
        format: 'agent-arena-backup',
        version: 1,
        release: '0.0.1',
        createdAt: '2026-01-01T00:00:00Z',
        keys: {},
      },
      { migrations: [journal.entries[0].when] },
      ...tables,
      { sequences: [] },
    ];
    const file = join(scratchFolder(), 'backup');
    writeFileSync(file, gzipSync(lines.map((line) => `${JSON.stringify(line)}\n`).join('')));
    return file;
  };
  const parent = scratchFolder();
  const dataDir = join(parent, 'data');
  await succeeds(dataDir, ['restore', archive('agent-old')]);
  expect(await fails(dataDir, ['restore', archive('nobody'), '--replace'])).toContain('foreign key');
  expect(readdirSync(parent)).toEqual(['data']);

  const { url } = await serveArena({ ...QUIET, ARENA_DATA_DIR: dataDir });
  const { rankings } = await new HttpClient(url).ok('GET', '/api/rankings?game=ttt');
  expect(rankings).toMatchObject([{ name: 'old', rating: 1777, wins: 3 }]);
});
