import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { arenaCommand, REPOSITORY, scratchFolder, TestArena, type Program } from '@agent-arena/testing';
import { expect, test, vi } from 'vitest';

function bot(args: string[], files: Record<string, string> = {}): Program {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  return arenaCommand(['bot', ...args], { cwd, env: { XDG_CONFIG_HOME: cwd } });
}

const practice = ({ url }: TestArena): string[] => ['--url', url, '--practice', '--level', 'easy', '--json'];
const resultsOf = ({ stdout }: Program): unknown[] =>
  stdout
    .trim()
    .split('\n')
    .map((line): unknown => JSON.parse(line));

/** Answers `genmove` with each of `moves` in turn; "hang" and "crash" do as they say. */
const gtpEngine = (moves: string[]): string => `
  const moves = ${JSON.stringify(moves)};
  let plies = 0;
  require('node:readline').createInterface({ input: process.stdin }).on('line', (line) => {
    if (line === 'clear_board') plies = 0;
    if (line.startsWith('play')) plies++;
    const answer = line.startsWith('genmove') ? moves[plies++ / 2] : '';
    if (answer === 'crash') process.exit(7);
    if (answer !== 'hang') console.log('= ' + answer + '\\n');
  });`;

test('a TypeScript file outside any package plays both seats, and prints only JSON', async () => {
  const arena = await TestArena.start();
  const run = bot(['my bot.ts', '--matches', '2', '--clock-sec', '90', ...practice(arena)], {
    'my bot.ts': `export const game = 'ttt';
      export default ({ legal }: { legal: string[] }) => { console.log('thinking'); return legal[0]; };`,
  });
  expect(await run.exited, run.stderr).toBe(0);
  expect(resultsOf(run)).toMatchObject([
    { game: 'ttt', seat: 0 },
    { game: 'ttt', seat: 1 },
  ]);
  const [{ matchId }] = resultsOf(run) as [{ matchId: string }];
  expect((await arena.services.runner.find(matchId)).row.options).toEqual({ moveTimeoutSec: 90 });
  expect(run.stderr).toMatch(/Registered \S*my-bot[^]*thinking[^]*Won \d, drew \d, lost \d/);
});

test('a bot that throws, or makes an illegal move, is shown why and resigns', async () => {
  const flags = ['--game', 'c4', '--matches', '3', ...practice(await TestArena.start())];
  const thrower = bot(['thrower.ts', ...flags], {
    'thrower.ts': `export default () => {\n throw new Error('oops');\n};`,
  });
  const cheat = bot(['cheat.js', ...flags], { 'cheat.js': `export default () => 'Z9';` });
  for (const run of [thrower, cheat]) {
    expect(await run.exited, run.stderr).toBe(1);
    expect(resultsOf(run)).toMatchObject([{ verdict: 'LOSE', reason: 'resigned' }]);
  }
  expect(thrower.stderr).toMatch(/Error: oops\s+at .*thrower\.ts\S*:2:/);
  expect(cheat.stderr).toContain("It returned 'Z9'");
});

test('bad usage exits with 2', async () => {
  const cases: [string[], string][] = [
    [[], 'give one of'],
    [['a.ts', '--matches', '0'], 'whole number'],
    [['a.ts'], 'add --game'],
  ];
  for (const [args, message] of cases) {
    const run = bot(args, { 'a.ts': 'export default () => 0;' });
    expect(await run.exited).toBe(2);
    expect(run.stderr).toContain(message);
  }
});

test('Ctrl-C ends the wait for an opponent', async () => {
  const { url } = await TestArena.start();
  const run = bot([join(REPOSITORY, 'examples/c4-bot.ts'), '--url', url, '--forever']);
  await vi.waitFor(() => expect(run.stderr).toContain('Waiting'), 20_000);
  expect(await run.kill('SIGINT')).toBe(0);
  expect(run.stderr).toContain('Won 0, drew 0, lost 0');
});

test('an engine that picks a taken point or overruns does not forfeit, and may resign', async () => {
  const arena = await TestArena.start({ ARENA_MOVE_TIMEOUT_SEC: '2' });
  const run = bot(['--gtp', `"${process.execPath}" 'an engine.cjs'`, ...practice(arena)], {
    'an engine.cjs': gtpEngine(['e5', 'E5', 'hang', 'resign']),
  });
  expect(await run.exited, run.stderr).toBe(0);
  expect(run.stderr).toMatch(/chose E5, which is not legal[^]*ran out of time[^]*resigns/);
  expect(resultsOf(run)).toMatchObject([{ game: 'go', reason: 'resigned' }]);
});

test('an engine that dies or is missing is named', async () => {
  const flags = practice(await TestArena.start());
  const dead = bot(['--gtp', `"${process.execPath}" engine.cjs`, ...flags], {
    'engine.cjs': gtpEngine(['crash']),
  });
  const missing = bot(['--uci', 'no-such-engine', ...flags]);
  expect(await Promise.all([dead.exited, missing.exited])).toEqual([1, 1]);
  expect(dead.stderr).toContain(`${process.execPath} ended with exit code 7`);
  expect(missing.stderr).toContain('no-such-engine was not found');
});

test('it says who is playing, and warns of a name that the key overrules', async () => {
  const arena = await TestArena.start();
  const { apiKey } = await arena.services.agents.issueKey('owner');
  const file = join(REPOSITORY, 'examples/c4-bot.ts');
  const named = arenaCommand(['bot', file, '--name', 'version-2', ...practice(arena)], {
    env: { ARENA_KEY: apiKey },
  });
  const unnamed = bot([file, '--key', `${apiKey}\n`, ...practice(arena)]);
  for (const run of [named, unnamed]) {
    expect(await run.exited, run.stderr).toBe(0);
    expect(run.stderr).toContain('You are agent-owner');
  }
  expect(named.stderr).toContain('The name version-2 is ignored');
  expect(unnamed.stderr).not.toContain('ignored');
});
