import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'tsdown';
import { startArena, startDatabase, type Agent } from './arena.ts';
import { startServer, type Server } from './child.ts';
import type { Contender, Run } from './run.ts';

const BENCH = resolve(import.meta.dirname, '..');
const PEERS = join(BENCH, 'peers');
const INSTALL_MS = 300_000;

export const TITLES: Record<Contender, string> = {
  play: '`/play`',
  sdk: 'the SDK',
  'play-postgres': '`/play` on Postgres',
  ws: 'bare ws',
  colyseus: 'Colyseus',
  boardgame: 'boardgame.io',
};

function installPeers(): void {
  // npm writes this file last, so an install that was cut short is done again.
  if (existsSync(join(PEERS, 'node_modules/.package-lock.json'))) return;
  const flags = ['ci', '--prefix', PEERS, '--no-audit', '--no-fund', '--loglevel=error'];
  const { status } = spawnSync('npm', flags, { cwd: PEERS, stdio: ['ignore', 2, 2], timeout: INSTALL_MS });
  if (status !== 0) throw new Error('npm ci failed in bench/peers');
}

/** Compiled first, as the arena is: a TypeScript loader would add to its time and memory. */
export async function startRival({ scope }: Run, folder: 'floors' | 'peers', name: string): Promise<Server> {
  if (folder === 'peers') installPeers();
  const outDir = join(BENCH, folder, 'dist');
  await build({
    config: false,
    entry: join(BENCH, folder, `${name}.ts`),
    outDir,
    deps: { neverBundle: [/^[^./]/] },
    dts: false,
    clean: false,
    logLevel: 'error',
  });
  return startServer(scope, [join(outDir, `${name}.mjs`)]);
}

export async function startContender(
  run: Run,
  name: Contender,
  bots: number,
): Promise<{ server: Server; agents: Agent[] }> {
  if (name === 'ws' || name === 'colyseus' || name === 'boardgame') {
    const server = await startRival(run, name === 'ws' ? 'floors' : 'peers', `${name}-server`);
    const agents = Array.from({ length: bots }, (_, bot) => ({
      agentId: `agent-bot-${bot}`,
      apiKey: `bot-${bot}`,
    }));
    return { server, agents };
  }
  const database = name === 'play-postgres' ? await startDatabase(run) : undefined;
  const server = await startArena(run, { label: name, database });
  return { server, agents: await server.mint(bots) };
}
