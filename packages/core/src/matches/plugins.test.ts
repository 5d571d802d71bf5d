import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { games } from '@agent-arena/games';
import { connect, spectate } from '@agent-arena/sdk';
import { verifyReplay } from '@agent-arena/sdk/replay';
import { pairOverHttp, Player, playMoves, scratchFolder, TestArena } from '@agent-arena/testing';
import { sql } from 'drizzle-orm';
import { expect, test } from 'vitest';
import { interruptLoops, loadPlugins } from '../plugins.ts';

const NIM = `{
  id: 'nim', title: 'Nim', rules: 'Take 1 or 2 of 5 sticks.',
  start: () => ({ sticks: 5 }),
  play: ({ sticks }, move) => ({ sticks: sticks - Number(move) }),
  judge: ({ sticks }, toMove) => (sticks > 0 ? ['1', '2'].slice(0, sticks) : { winner: 1 - toMove }),
  observe: ({ sticks }) => ({ sticks }),
  picture: ({ sticks }) => '<svg><text>' + sticks + '</text></svg>',
}`;

function file(source: string | Buffer, name = 'nim.ts'): string {
  const path = join(scratchFolder(), name);
  writeFileSync(path, source);
  return path;
}

/** A plugin whose default export is an expression, in which `nim` is the plain game and `full` its `Game`. */
const plugin = (expression = 'nim') =>
  file(`import { boardGame, z } from '@agent-arena/sdk/game';
    const nim = ${NIM};
    const full = boardGame(nim);
    const fail = () => { throw new Error('oops'); };
    const at = (sticks, value, bad) => (value.sticks === sticks ? bad() : value);
    export default ${expression};`);
const catalogOf = (expression?: string) => loadPlugins(games, [plugin(expression)], interruptLoops);
const serve = async (expression?: string) => TestArena.start({}, { catalog: await catalogOf(expression) });
const resultOf = async (player, id) => (await player.ok('GET', `/api/matches/${id}`)).match.result;

test('a plugin is rated, drawn, played by the house, and verified', async () => {
  const arena = await serve();
  const [id, a, b] = await pairOverHttp(arena, 'nim');
  await playMoves(id, [a, b], '2');
  expect((await spectate(arena).lobby()).live[0].picture).toBe('<svg><text>3</text></svg>');
  await playMoves(id, [b, a], '12');
  expect((await a.ok('GET', '/api/rankings?game=nim')).rankings[0]).toMatchObject({
    name: 'alice',
    rating: 1516,
  });
  expect((await a.ok('GET', '/api/rankings')).game).toBe('rps');
  expect(
    (await spectate(arena).frames(id)).map(({ view, picture }) => [view.sticks, picture.length > 0]),
  ).toEqual([5, 3, 2, 0].map((sticks) => [sticks, true]));

  const replay = await spectate(arena).replay(id);
  expect(() => verifyReplay(replay)).toThrow('needs version 1 of nim');
  const { default: nim } = await import(file(`export default ${NIM}`, 'nim.mjs'));
  expect(verifyReplay(replay, { games: [nim] }).replay.result.verdicts).toEqual(['WIN', 'LOSE']);

  const player = await connect({ url: arena.url, key: a.key, onNotice: () => undefined });
  expect(await player.play('nim', ({ legal }) => legal[0], { opponent: 'house' })).toMatchObject({
    reason: null,
  });
});

test('a league plays a plugin', async () => {
  const arena = await serve();
  const players = [await Player.register(arena, 'alice'), await Player.register(arena, 'bob')];
  const league = await arena.operator.ok('POST', '/api/admin/leagues', {
    game: 'nim',
    agents: players.map(({ id }) => id),
  });
  await arena.operator.ok('POST', `/api/admin/leagues/${league.leagueId}/start`);
  const [id] = await Promise.all(
    players.map(async (player) => (await player.ok('POST', '/api/games/nim/join')).matchId),
  );
  expect((await spectate(arena).match(id)).match).toMatchObject({ game: 'nim', mode: 'league' });
});

test('a league waits quietly while its game is gone, and no other can start', async () => {
  const arena = await serve();
  const players = [await Player.register(arena, 'alice'), await Player.register(arena, 'bob')];
  for (const leagueId of ['autumn', 'later'])
    await arena.operator.ok('POST', '/api/admin/leagues', {
      leagueId,
      game: 'nim',
      agents: ['alice', 'bob'],
    });
  await arena.operator.ok('POST', '/api/admin/leagues/autumn/start');
  const autumn = () => players[0].ok('GET', '/api/leagues/autumn');

  await arena.restart(0, { catalog: games });
  await arena.advance(300);
  expect(await autumn()).toMatchObject({ status: 'RUNNING', waitsForGame: true });
  expect((await arena.operator.post('/api/admin/leagues/later/start')).body.message).toContain(
    'no game "nim"',
  );
  expect(arena.errors).toEqual([]);

  await arena.restart(0, { catalog: await catalogOf() });
  const [{ matchId }] = await Promise.all(players.map((player) => player.ok('POST', '/api/games/nim/join')));
  expect(await autumn()).toMatchObject({ waitsForGame: false, fixtures: [{ matchId }] });
});

test.each([
  ['a syntax error', 'export default {{', /ParseError|Unexpected/],
  ['no export', 'const a = 1;', /must end with: export default/],
  ['a throw', 'throw new Error("oops");', /oops/],
  ['a bad id', `export default { ...${NIM}, id: 'My Game' }`, /id must be 1 to 32 lower-case/],
  ['a built-in id', `export default { ...${NIM}, id: 'chess' }`, /the id chess is already taken/],
  ['one id twice', `export default [${NIM}, ${NIM}]`, /the id nim is already taken/],
  ['a missing member', `export default { ...${NIM}, judge: undefined }`, /judge is missing/],
  ['a bad version', `export default { ...${NIM}, version: '2' }`, /version must be a whole number/],
  ['a later version as earlier', `export default { ...${NIM}, earlier: [${NIM}] }`, /own version below 1/],
])('a file with %s is refused by name', async (_, source, cause) => {
  const path = file(source);
  const { message } = await loadPlugins(games, [path]).catch((error) => error);
  expect(message).toContain(path);
  expect(message).toMatch(cause);
});

test('a CommonJS file loads, and a missing one is named', async () => {
  expect((await loadPlugins(games, [file(`module.exports = ${NIM}`, 'nim.js')])).has('nim')).toBe(true);
  await expect(loadPlugins(games, ['./none.ts'])).rejects.toThrow(/there is no file .*none\.ts$/);
  await expect(loadPlugins(games, ['no-such-game'])).rejects.toThrow('no package no-such-game is installed');
});

test('a file loads as Windows saves it, and text in an uncertain encoding is refused by its line', async () => {
  const source = `// Für alle\r\nconst title: string = 'Hölzchen';\r\nexport default { ...${NIM}, title }`;
  const titleIn = async (...args) => (await loadPlugins(games, [file(...args)])).get('nim').title;
  expect(await titleIn(source, 'NIM.TS')).toBe('Hölzchen');
  expect(await titleIn(Buffer.from(`\uFEFF${source}`, 'utf16le'))).toBe('Hölzchen');
  await expect(titleIn(Buffer.from(source, 'latin1'))).rejects.toThrow('line 2: this is not UTF-8');
});

const FAULTS: Record<string, [string, string]> = {
  start: ['{ ...nim, start: fail }', 'start or judge threw: oops'],
  options: ['{ ...full, options: fail }', 'options threw: oops'],
  play: ['{ ...nim, play: fail }', 'play or judge threw: oops'],
  empty: ['{ ...nim, play() {} }', 'failed: play returned nothing'],
  view: ['{ ...nim, observe: (board) => at(4, board, fail) }', 'observe threw: oops'],
  legal: ['{ ...full, legal: (state, seat) => (seat ? fail() : state.legal) }', 'legal threw: oops'],
  picture: ["{ ...nim, picture: (view) => at(4, view, fail) && '<svg/>' }", 'picture threw: oops'],
  loop: ['{ ...nim, play() { for (;;); } }', 'play or judge did not return within 2 s'],
  async: ['{ ...nim, play: async () => fail(), judge: () => ["1"] }', 'state.board is a Promise'],
  mutation: ['{ ...nim, play: (board) => (board.sticks--, board) }', 'changes its arguments'],
  set: ['{ ...nim, play: () => ({ sticks: 4, seen: new Set() }) }', 'state.board.seen is a Set'],
  winner: ['{ ...nim, judge: ({ sticks }) => (sticks > 4 ? ["1"] : { winner: 7 }) }', 'judge must return'],
  stuck: ['{ ...nim, judge: ({ sticks }) => (sticks > 4 ? ["1"] : []) }', 'has no legal move'],
  verdicts: ["{ ...full, outcome: ({ moves }) => moves[0] && { verdicts: ['WIN'] } }", 'one item for each'],
  nul: [
    "{ ...full, outcome: ({ moves }) => moves[0] && { verdicts: null, reason: '\\0' } }",
    'cannot be stored',
  ],
  clock: [
    '{ ...full, clock: ({ moves }) => ({ key: moves.length, seconds: moves[0] ? NaN : 9 }) }',
    'clock.seconds',
  ],
};

test('each fault of a plugin costs only its own match, which ends unrated with the cause', async () => {
  const list = Object.entries(FAULTS).map(([id, [source]]) => `{ ...${source}, id: '${id}' }`);
  const arena = await serve(`[nim, ${list.join()}]`);
  const [healthy, ...others] = await pairOverHttp(arena, 'nim');
  const players = [await Player.register(arena, 'carol'), await Player.register(arena, 'dave')];
  for (const [game, [, cause]] of Object.entries(FAULTS)) {
    const [id, a] = await pairOverHttp(arena, game, players);
    const { turn } = await a.ok('GET', `/api/matches/${id}/turn`);
    if (turn)
      expect((await a.post(`/api/matches/${id}/moves`, { turn, move: '1' })).body.message, game).toContain(
        cause,
      );
    expect(await resultOf(a, id), game).toMatchObject({
      verdicts: null,
      ratings: null,
      reason: expect.stringContaining(cause),
    });
    expect((await a.ok('GET', `/api/matches/${id}/replay`)).entries).toMatchObject([{ type: 'abort' }]);
  }
  expect((await spectate(arena).games()).length).toBe(games.size + list.length + 1);
  expect((await spectate(arena).lobby()).liveCount).toBe(1);
  await playMoves(healthy, others, '212');
  expect((await resultOf(others[0], healthy)).ratings).toHaveLength(2);
});

test.each([
  ['keeps its clock key', '(state) => state', 'neither ended the game nor changed the key'],
  ['throws', 'fail', 'oops'],
  [
    'never ends the game',
    "(state) => ({ ...state, moves: [...state.moves, '1'], moveTimeoutSec: 0 })",
    'never ends',
  ],
])('a match whose expire %s is aborted', async (_, expire, cause) => {
  const arena = await serve(`{ ...full, expire: ${expire} }`);
  const [id, a] = await pairOverHttp(arena, 'nim');
  await arena.advance(16);
  expect(await resultOf(a, id)).toMatchObject({ verdicts: null, reason: expect.stringContaining(cause) });
});

test.each([
  ['fail', 'house threw: oops'],
  ["() => '9'", 'the house played an illegal move'],
])('a house that is %s ends its match', async (house, cause) => {
  const arena = await serve(`{ ...nim, house: ${house} }`);
  const player = await Player.register(arena, 'alice');
  const { matchId } = await player.ok('POST', '/api/games/nim/join', { opponent: 'house', seat: 1 });
  expect((await player.ok('GET', `/api/matches/${matchId}/turn`)).result.reason).toContain(cause);
});

test.each([
  ['has gone', "{ ...nim, id: 'other' }", 'no longer has version 1 of nim'],
  ['has a new version', '{ ...nim, version: 2 }', 'no longer has version 1 of nim'],
  ['forbids a logged move', "{ ...nim, judge: () => ['1'] }", 'Entry 1 breaks the rules'],
  ['ends sooner', '{ ...nim, start: () => ({ sticks: 2 }) }', 'have changed'],
])('when a plugin %s, its history stays and its running match ends unrated', async (_, changed, cause) => {
  const arena = await serve();
  const [done, a, b] = await pairOverHttp(arena, 'nim');
  await playMoves(done, [a, b], '212');
  const [running] = await pairOverHttp(arena, 'nim', [a, b]);
  await playMoves(running, [b, a], '2');
  const replay = await a.ok('GET', `/api/matches/${done}/replay`);

  await arena.restart(0, { catalog: await catalogOf(changed) });
  expect(await resultOf(a, running)).toMatchObject({
    verdicts: null,
    reason: expect.stringContaining(cause),
  });
  expect(await a.ok('GET', `/api/matches/${done}/replay`)).toEqual(replay);
  const warned = JSON.stringify(arena.warnings).includes('Raise its version');
  expect(warned).toBe(!cause.includes('no longer has'));
  const viewer = spectate(arena);
  expect(await viewer.match(done)).toMatchObject({ view: null, match: { winnerId: a.id, gameVersion: 1 } });
  expect((await viewer.matches({ game: 'nim' })).matches).toHaveLength(2);
  expect((await viewer.rankings('nim')).rankings).toHaveLength(2);
  expect((await viewer.agent(a.id, 'nim')).history).toHaveLength(1);
  const events = [];
  for await (const { type } of viewer.events(done)) events.push(type);
  expect(events.at(-1)).toBe('MATCH_FINISHED');
  expect((await a.post(`/api/matches/${done}/resign`)).body.error).toBe('MATCH_OVER');
});

test('a match is finished under the version that it began with', async () => {
  const arena = await serve();
  const [old, a, b] = await pairOverHttp(arena, 'nim');
  await playMoves(old, [a, b], '2');
  await arena.restart(0, {
    catalog: await catalogOf('{ ...nim, version: 2, start: () => ({ sticks: 1 }), earlier: [nim] }'),
  });
  await playMoves(old, [b, a], '12');
  const [fresh] = await pairOverHttp(arena, 'nim', [a, b]);
  await playMoves(fresh, [b, a], '1');
  const replays = await Promise.all([old, fresh].map((id) => spectate(arena).replay(id)));
  expect(replays.map(({ gameVersion, result }) => [gameVersion, result.verdicts[0]])).toEqual([
    [undefined, 'WIN'],
    [2, 'WIN'],
  ]);
});

test("a built-in game's damaged log harms only its own match", async () => {
  const arena = await TestArena.start();
  const [id, a, b] = await pairOverHttp(arena, 'ttt');
  await playMoves(id, [a, b], '03');
  await arena.services.runtime.db.execute(
    sql`update match_log set entry = replace(entry::text, '"3"', '"0"')::json`,
  );
  await arena.restart();
  expect((await a.ok('GET', '/api/matches')).matches[0].result.reason).toContain('Entry 2 breaks the rules');
});

test('a listener that throws skips no other, and the move still succeeds', async () => {
  const arena = await TestArena.start();
  const [id, a, b] = await pairOverHttp(arena, 'ttt');
  const { log } = await arena.services.runner.find(id);
  const heard = [];
  log.appended.listen(() => {
    throw new Error('oops');
  });
  log.appended.listen(({ move }) => heard.push(move));
  await playMoves(id, [a, b], '0');
  expect(heard).toEqual(['0']);
  expect(arena.errors.splice(0)).toMatchObject([{ message: 'A listener of a match failed' }]);
});
