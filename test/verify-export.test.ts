import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  arenaCommand,
  pairOverHttp,
  Player,
  playMoves,
  scratchFolder,
  TestArena,
} from '@agent-arena/testing';
import { expect, test } from 'vitest';

async function run(...args) {
  const program = arenaCommand(args);
  return { code: await program.exited, out: program.stdout, err: program.stderr };
}

async function arenaWithMatches() {
  const arena = await TestArena.start();
  const players = [await Player.register(arena, 'alice'), await Player.register(arena, 'bob')];
  const ids = {};
  for (const [game, moves] of Object.entries({
    chess: ['f2f3', 'e7e5', 'g2g4', 'd8h4'],
    go: ['E5', 'pass', 'pass'],
  })) {
    [ids[game]] = await pairOverHttp(arena, game, players);
    await playMoves(ids[game], players, moves);
  }
  return { arena, players, ids };
}

test('verify takes a link or a re-saved file, and fails an altered or broken one by its place', async () => {
  const { arena, players, ids } = await arenaWithMatches();
  const { signer } = await players[0].ok('GET', '/api/health');
  expect(await run('verify', `${arena.url}/matches/${ids.chess}`, '--signer', signer)).toMatchObject({
    code: 0,
    out: expect.stringContaining(`bob WIN (1500 to 1516)\n    signed by ${signer}`),
  });

  const text = JSON.stringify(await players[0].ok('GET', `/api/matches/${ids.chess}/replay`), null, 4);
  function verifySaved(bytes, ...flags) {
    const file = join(scratchFolder(), 'replay.json');
    writeFileSync(file, bytes);
    return run('verify', file, ...flags);
  }
  const [resaved, altered, broken] = await Promise.all([
    verifySaved(Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le')),
    verifySaved(text.replace('g2g4', 'g2g5'), '--json'),
    verifySaved(text.replace('"version": 1', '"version": NaN')),
  ]);
  expect(resaved.code).toBe(0);
  expect([altered.code, JSON.parse(altered.out).place]).toEqual([1, 'entries[2]']);
  expect([broken.code, broken.err]).toEqual([1, expect.stringContaining('line 3: this is not JSON')]);
});

test('export pages through every finished match, and writes chess as PGN and Go as SGF', async () => {
  const {
    arena,
    players: [alice],
  } = await arenaWithMatches();
  for (let match = 0; match < 51; match++) {
    const { matchId } = await alice.ok('POST', '/api/games/ttt/join', { opponent: 'house' });
    if (match > 0) await alice.ok('POST', `/api/matches/${matchId}/resign`);
  }
  const file = join(scratchFolder(), 'all.jsonl');
  const exported = (...flags) => run('export', '--url', arena.url, ...flags);
  const [all, pgn, sgf, misfit] = await Promise.all([
    exported('--out', file),
    exported('--format', 'pgn'),
    exported('--format', 'sgf'),
    exported('--format', 'pgn', '--game', 'go'),
  ]);
  expect([all.code, all.err]).toEqual([0, 'Exported 52 matches.\n']);
  expect(pgn.out).toMatch(/\[White "alice"\][^]*1\. f3 e5 2\. g4 Qh4# 0-1/);
  expect(sgf.out).toMatch(/RE\[B\+73\.5\][^]*;B\[ee\]/);
  expect(misfit.code).toBe(2);

  const verified = await run('verify', file);
  expect([verified.code, verified.out.match(/^OK/gm).length]).toEqual([0, 52]);
  const before = readFileSync(file);
  expect((await run('export', '--url', 'nowhere', '--out', file)).code).toBe(1);
  expect(readFileSync(file)).toEqual(before);
});
