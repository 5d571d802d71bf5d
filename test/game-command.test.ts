import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { arenaCommand, REPOSITORY, scratchFolder } from '@agent-arena/testing';
import { expect, test } from 'vitest';
import { gameTemplate } from '../apps/cli/src/commands/game-template.ts';
import { typeErrors } from './support/type-errors.ts';

async function arena(cwd: string, args: string, env = {}) {
  const program = arenaCommand(args.split(' '), { cwd, env });
  return { code: await program.exited, text: program.stdout + program.stderr };
}

function folderWith(files: Record<string, string>): string {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(join(cwd, name, '..'), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  return cwd;
}

test('game new writes a typed game that passes the check, and never overwrites', async () => {
  const cwd = scratchFolder();
  expect((await arena(cwd, 'game new my-game')).code).toBe(0);
  expect(await arena(cwd, 'game check my-game.ts')).toEqual({
    code: 0,
    text: expect.not.stringMatching(/FAILED|note/),
  });
  expect(typeErrors([readFileSync(join(cwd, 'my-game.ts'), 'utf8')])).toEqual([[]]);

  writeFileSync(join(cwd, 'my-game.ts'), 'mine');
  expect(await arena(cwd, 'game new my-game')).toEqual({
    code: 1,
    text: expect.stringContaining('exists already'),
  });
  expect(readFileSync(join(cwd, 'my-game.ts'), 'utf8')).toBe('mine');
  expect((await arena(cwd, 'game new ../up')).code).toBe(2);
});

test('game check says what is wrong with each game', async () => {
  const faults = {
    endless: ['...nim, play: (board) => board, picture: undefined', 'never ends'],
    looping: ['...nim, judge() { for (;;); }', 'may loop for ever'],
    dice: ['...nim, start: () => ({ sticks: 21, lot: Math.random() })', 'not deterministic'],
    clock: [
      '...nim, start: () => ({ sticks: 21, day: Math.floor(Date.now() / 864e5) })',
      'not deterministic',
    ],
    changer: ['...nim, play: (board, move) => ((board.sticks -= move), board)', 'changes its arguments'],
    map: ['...nim, start: () => ({ sticks: 21, seen: new Map() })', 'state.board.seen is a Map'],
    cheat: ["...nim, house: () => '4'", 'plays the illegal move "4"'],
    ampersand: ["...nim, picture: () => '<svg><text>A & B</text></svg>'", 'write & as &amp;'],
    unquoted: ["...nim, picture: () => '<svg><circle r=4 /></svg>'", 'quote every attribute'],
    unclosed: ["...nim, picture: () => '<svg><!-- <a & --><circle/><text></svg>'", '<text> is not closed'],
    misspelt: ['...nim, pictur: nim.picture', 'does not use the member pictur'],
    numbers: ['...nim, judge: () => [1, 2]', 'moves must be short strings'],
    seed: [
      '...full, setup: (start) => ({ ...full.setup(start), seed: start.seed }), view: (state) => state, picture: undefined',
      'leaks a secret: a view shows the seed',
    ],
    peek: [
      '...full, toAct: () => [0, 1], clock: () => ({ key: 0, seconds: 9 }), legal: (state) => state.legal, house: undefined, move: (state, _, move) => full.move(state, state.moves.length % 2, move)',
      'can see what seat',
    ],
  };
  const list = Object.entries(faults).map(([id, [members]]) => `{ ${members}, id: '${id}' }`);
  const cwd = folderWith({
    'nim.ts': gameTemplate('nim'),
    'bad.ts': `import { boardGame } from '@agent-arena/sdk/game';
      import nim from './nim.ts';
      const full = boardGame(nim);
      export default [${list.join()}];`,
  });
  const { code, text } = await arena(cwd, 'game check bad.ts --games 4');
  expect(code).toBe(1);
  const reports = text.split(/^(?=\w+, version)/m);
  expect(reports).toEqual(Object.values(faults).map(([, words]) => expect.stringContaining(words)));
});

test('duel finds a game by its path, in .env, and in a package', async () => {
  const cwd = folderWith({
    '.env': 'ARENA_GAMES=./nim.ts, class-games\n',
    'nim.ts': gameTemplate('nim'),
    'other.ts': gameTemplate('other'),
    'node_modules/class-games/package.json':
      '{ "name": "class-games", "type": "module", "exports": "./main.js" }',
    'node_modules/class-games/main.js': `export default { id: 'coin', title: 'Coin', rules: 'Say go.', start: () => 0,
      play: (n) => n + 1, judge: (n) => (n < 9 ? ['go'] : { winner: 0 }), observe: (n) => ({ n }) };`,
  });
  for (const game of ['./other.ts', 'nim', 'coin'])
    expect(await arena(cwd, `duel house random --games 4 --game ${game}`)).toEqual({
      code: 0,
      text: expect.stringContaining('4 games'),
    });
});

test('a plugin that cannot load stops the server, with its file and the cause', async () => {
  const cwd = folderWith({ 'nim.ts': gameTemplate('nim').replace('judge(', 'jugde(') });
  expect(await arena(cwd, 'serve', { ARENA_GAMES: './nim.ts', ARENA_PORT: '0' })).toEqual({
    code: 1,
    text: 'The game in ./nim.ts cannot be loaded: judge is missing\n',
  });
});

test("the bot author's commands load nothing of the server, even when they fail", async () => {
  const cwd = folderWith({
    'hooks.mjs': `export function resolve(name, context, next) {
      if (/^(fastify|drizzle-orm|postgres|@electric-sql|ioredis|pino|ssh2|@trpc\\/server\\/adapters)/.test(name) || (name === '@trpc/server' && context.parentURL.startsWith('file://${REPOSITORY}dist')))
        throw new Error('loaded ' + name);
      return next(name, context);
    }`,
    'watch.mjs': "import { register } from 'node:module'; register('./hooks.mjs', import.meta.url);",
  });
  const env = { NODE_OPTIONS: '--import ./watch.mjs' };
  for (const args of ['bot none.ts', 'duel none.ts random', 'verify none.json', 'game check none.ts'])
    expect(await arena(cwd, args, env)).toEqual({
      code: 1,
      text: expect.stringMatching(/^[^\n]*none\.[^\n]*\n$/),
    });
  expect((await arena(cwd, 'serve --help', env)).text).toContain('loaded ');
});

test("the SDK's main entry brings no game's rules", () => {
  const read = (name: string): string => {
    const text = readFileSync(join(REPOSITORY, 'packages/sdk/dist', name), 'utf8');
    return text + [...text.matchAll(/from "\.\/(.*?)"/g)].map(([, chunk]) => read(chunk)).join('');
  };
  expect(read('index.js')).not.toMatch(/"chess\.js"|"zod"|Tic-tac-toe/);
  expect(read('replay.js')).toContain('Tic-tac-toe');
});
