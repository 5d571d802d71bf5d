import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Program, REPOSITORY, scratchFolder, TestArena } from '@agent-arena/server/testing';
import { expect, test } from 'vitest';
import { freshCheckout } from './support/checkout.ts';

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

async function installInEmptyFolder(source) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'package.json'), '{"type": "module"}');
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', source);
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

test.each([
  ['a tarball', pack],
  ['a git URL', gitUrl],
])('installed from %s, arena serves the site and a match', { timeout: 480_000 }, async (_, source) => {
  const cwd = await installInEmptyFolder(await source());
  const arena = join(cwd, 'node_modules/.bin/arena');
  const [, url] = await new Program(arena, ['serve', '--port', '0', '--ssh-port', '0'], { cwd }).prints(
    /running at (\S+)/,
  );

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
});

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
  writeFileSync(
    join(cwd, 'bot.ts'),
    `import { connect, type Bot } from '@agent-arena/sdk';
    import { verifyReplay } from '@agent-arena/sdk/replay';
    // @ts-expect-error There is no column 7.
    export const wrong: Bot<'c4'> = () => '7';
    const arena = await connect({ url: '${url}', name: 'outsider', email: 'me@example.com' });
    const { matchId } = await arena.play('c4', ({ legal }) => legal[0], { opponent: 'house' });
    console.log(verifyReplay(await arena.replay(matchId)).replay.game);`,
  );
  await run(
    cwd,
    join(REPOSITORY, 'node_modules/.bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2023',
    'bot.ts',
  );
  expect(await run(cwd, process.execPath, 'bot.js')).toBe('c4\n');
});
