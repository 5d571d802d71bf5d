import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Program, REPOSITORY, scratchFolder, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';
import { Model } from '../packages/protocols/src/mcp/testing/model.ts';
import { freshCheckout } from './support/checkout.ts';
import { playOwnGame, writeOwnGame } from './support/own-game.ts';

const TSC = join(REPOSITORY, 'node_modules/.bin/tsc');

async function run(cwd, command, ...args) {
  const program = new Program(command, args, { cwd, env: { XDG_CONFIG_HOME: cwd } });
  expect(await program.exited, program.stdout + program.stderr).toBe(0);
  return program.stdout;
}

async function pack(...flags) {
  const folder = scratchFolder();
  // Other tests are running this build, so it is packed as it stands.
  const printed = await run(
    REPOSITORY,
    'npm',
    'pack',
    '--ignore-scripts',
    '--pack-destination',
    folder,
    ...flags,
  );
  return join(folder, printed.trim().split('\n').at(-1));
}

async function installInEmptyFolder(...sources) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'package.json'), '{"type": "module"}');
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', ...sources);
  return folder;
}

async function gitUrl() {
  const folder = freshCheckout();
  await run(
    folder,
    'sh',
    '-c',
    'git init -q && git add -A && git -c user.name=test -c user.email=test@example.com commit -qm test',
  );
  return `git+file://${folder}`;
}

/** A program that has no top-level await, so that it also compiles as CommonJS. */
function botSource(url) {
  return `import { connect, type Bot } from '@agent-arena/sdk';
    import { verifyReplay } from '@agent-arena/sdk/replay';
    // @ts-expect-error There is no column 7.
    export const wrong: Bot<'c4'> = () => '7';
    void connect({ url: '${url}', name: 'outsider', email: 'me@example.com' }).then(async (arena) => {
      const { matchId } = await arena.play('c4', ({ legal }) => legal[0], { opponent: 'house' });
      console.log(verifyReplay(await arena.replay(matchId)).replay.game);
    });`;
}

test.each([
  ['a tarball', pack],
  ['a git URL', gitUrl],
])(
  'installed from %s, arena serves the site, a match and a game of one file',
  { timeout: 480_000 },
  async (_, source) => {
    const cwd = await installInEmptyFolder(await source());
    const arena = join(cwd, 'node_modules/.bin/arena');
    const ownGame = await writeOwnGame(arena);
    const [, url] = await new Program(arena, ['serve', '--port', '0', '--ssh-port', '0'], {
      cwd,
      env: { ARENA_GAMES: ownGame, ARENA_RATE_LIMITS: 'off' },
    }).prints(/running at (\S+)/);

    writeFileSync(join(cwd, 'my-bot.ts'), 'export default ({ legal }: { legal: string[] }) => legal[0];');
    const played = await run(
      cwd,
      arena,
      'bot',
      'my-bot.ts',
      '--game',
      'c4',
      '--opponent',
      'house',
      '--url',
      url,
      '--json',
    );
    const page = `${url}/matches/${JSON.parse(played).matchId}`;
    const html = await (await fetch(page)).text();
    expect(html).toContain('my-bot');
    expect((await fetch(new URL(/[^"]*_app\/immutable\/[^"]+\.js/.exec(html)[0], page))).status).toBe(200);
    expect(await run(cwd, arena, 'verify', page)).toMatch(/^OK/);

    // MCP is loaded by its first request, so a start alone would not show that it was packed.
    const model = await Model.connect({ url }, 'model', { pin: '2026-07-28' });
    expect(await model.call('list_games')).toMatchObject({ isError: false });

    await playOwnGame(arena, ownGame, url);
  },
);

test("the SDK's tarball installs alone, its types resolve, and it plays", async () => {
  const cwd = await installInEmptyFolder(await pack('--workspace', '@agent-arena/sdk'));
  for (const server of [
    'fastify',
    'drizzle-orm',
    'postgres',
    '@electric-sql',
    '@agent-arena/api',
    '@agent-arena/games',
  ]) {
    expect(existsSync(join(cwd, 'node_modules', server)), server).toBe(false);
  }
  const { url } = await TestArena.start();
  writeFileSync(join(cwd, 'bot.ts'), botSource(url));
  await run(cwd, TSC, '--strict', '--module', 'nodenext', '--target', 'es2023', 'bot.ts');
  expect(await run(cwd, process.execPath, 'bot.js')).toBe('c4\n');

  writeFileSync(
    join(cwd, 'stock.ts'),
    `import type { ArenaRouter } from '@agent-arena/sdk';
    import { createTRPCClient, httpLink } from '@trpc/client';
    import type { inferRouterInputs, inferRouterOutputs } from '@trpc/server';
    import superjson from 'superjson';
    const client = createTRPCClient<ArenaRouter>({ links: [httpLink({ url: '${url}/trpc', transformer: superjson })] });
    const { game }: { game: string } = await client.rankings.get.query({ game: 'c4' });
    console.log(game);

    export async function wrong() {
      // @ts-expect-error A game id is a string.
      await client.rankings.get.query({ game: 4 });
      // @ts-expect-error There is no such procedure.
      await client.rankings.reset.mutate();
      // @ts-expect-error The answer has no such field.
      (await client.health.query()).uptime;
      // @ts-expect-error A subscription's values are typed too.
      client.play.turns.subscribe({ matchId: 'm' }, { onData: ({ status }) => status === 'ASLEEP' });
    }
    type PathsToAny<T, Depth extends unknown[] = []> = 0 extends 1 & T ? 'any' : Depth['length'] extends 5 ? never
      : T extends object ? { [Key in keyof T & string]: \`\${Key}.\${PathsToAny<T[Key], [...Depth, 0]>}\` }[keyof T & string] : never;
    export const none = (path: PathsToAny<inferRouterInputs<ArenaRouter> | inferRouterOutputs<ArenaRouter>>): never => path;`,
  );
  await run(cwd, TSC, '--strict', '--module', 'nodenext', '--target', 'es2023', 'stock.ts');
  expect(await run(cwd, process.execPath, 'stock.js')).toBe('c4\n');
});

test(
  'a CommonJS project compiles against each entry point of the SDK, and runs',
  { timeout: 480_000 },
  async () => {
    const cwd = await installInEmptyFolder(await pack('--workspace', '@agent-arena/sdk'), 'typescript@5');
    const { url } = await TestArena.start();
    const { exports } = JSON.parse(readFileSync(join(REPOSITORY, 'packages/sdk/package.json'), 'utf8'));
    const entries = Object.keys(exports).map(
      (path, index) => `export * as entry${index} from '@agent-arena/sdk${path.slice(1)}';`,
    );
    writeFileSync(join(cwd, 'bot.ts'), [...entries, botSource(url)].join('\n'));

    for (const tsc of [join(cwd, 'node_modules/.bin/tsc'), TSC]) {
      for (const [type, flags] of [
        ['commonjs', '--module commonjs --esModuleInterop'],
        ['commonjs', '--module node16'],
        ['commonjs', '--module nodenext'],
        ['module', '--module esnext --moduleResolution bundler'],
      ]) {
        writeFileSync(join(cwd, 'package.json'), JSON.stringify({ type }));
        await run(
          cwd,
          tsc,
          '--strict',
          '--skipDefaultLibCheck',
          '--target',
          'es2022',
          ...flags.split(' '),
          'bot.ts',
        );
        expect(await run(cwd, process.execPath, 'bot.js'), `${tsc} ${flags}`).toBe('c4\n');
      }
    }
  },
);
