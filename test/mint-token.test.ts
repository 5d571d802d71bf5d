import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, seedDataFolder } from '@agent-arena/db/testing';
import { connect } from '@agent-arena/sdk';
import { arenaCommand, HttpClient, scratchFolder, serveArena, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';

async function mint(name, env) {
  const program = arenaCommand(['mint-token', name], { env });
  expect(await program.exited, program.stderr).toBe(0);
  expect(program.stdout).toMatch(/^ak_live_\w{32}\n$/);
  return program.stdout.trim();
}

test('a token minted with the server stopped or running plays the house, which thinks on another thread', async () => {
  const env = { ARENA_DATA_DIR: scratchFolder() };
  await seedDataFolder(env.ARENA_DATA_DIR);
  const whileStopped = await mint('minted', env);
  const { url } = await serveArena(env);
  const status = async (key) =>
    (await new HttpClient(url, { 'x-agent-key': key }).get('/api/agents/me')).status;
  expect(await status(whileStopped)).toBe(200);

  const key = await mint('minted', env);
  expect([await status(whileStopped), await status(key)]).toEqual([401, 200]);

  const arena = await connect({ url, key, onNotice() {} });
  const results = await Promise.all(
    ['ttt', 'c4', 'chess'].map((game) => arena.play(game, ({ legal }) => legal[0], { opponent: 'house' })),
  );
  expect(results).toMatchObject(Array(3).fill({ verdict: 'LOSE', reason: null, elo: null }));

  const refused = arenaCommand(['mint-token', 'minted'], { env: { ...env, ARENA_ADMIN_TOKEN: 'wrong' } });
  expect([await refused.exited, refused.stdout, refused.stderr]).toEqual([
    1,
    '',
    expect.stringContaining('admin token'),
  ]);
});

test('a bad name is refused before anything is made', async () => {
  const program = arenaCommand(['mint-token', 'no spaces']);
  expect([await program.exited, program.stderr]).toEqual([
    1,
    expect.stringMatching(/^name: must be 3 to 32[^\n]*\n$/),
  ]);
});

test('with ARENA_URL it asks that arena, from any folder, and never makes another', async () => {
  const arena = await TestArena.start();
  const cwd = scratchFolder();
  const run = async (env) => {
    const program = arenaCommand(['mint-token', 'remote'], {
      env: { ARENA_URL: `${arena.url}/`, ...env },
      cwd,
    });
    return [await program.exited, program.stdout.trim(), program.stderr];
  };
  const [[, key], tokenless, unreachable] = await Promise.all([
    run({ ARENA_ADMIN_TOKEN: arena.adminToken }),
    run({}),
    run({ ARENA_URL: `http://127.0.0.1:${await freePort()}` }),
  ]);
  expect((await arena.services.agents.byKey(key)).id).toBe('agent-remote');
  expect(tokenless).toEqual([1, '', expect.stringContaining('Set ARENA_ADMIN_TOKEN')]);
  expect(unreachable).toEqual([1, '', expect.stringContaining('No arena answers')]);
  expect(readdirSync(cwd)).toEqual([]);

  const other = scratchFolder();
  writeFileSync(join(other, 'signing-key'), 'ab'.repeat(32));
  writeFileSync(join(other, 'admin-token'), 'of-another-arena');
  expect(await run({ ARENA_DATA_DIR: other })).toEqual([1, '', expect.stringContaining('was not sent')]);
});
