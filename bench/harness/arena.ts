import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import postgres from 'postgres';
import { z } from 'zod';
import { startPostgres } from '../../packages/db/src/testing/throwaway-postgres.ts';
import { startServer, type Server } from './child.ts';
import { Http } from './http.ts';
import type { Run } from './run.ts';

const COMMAND = resolve(import.meta.dirname, '../../bin/arena.js');
const minted = z.object({ agentId: z.string(), apiKey: z.string() });
export const agentsShape = z.array(minted);
export type Agent = z.infer<typeof minted>;

export interface Database {
  url: string;
  pid: number;
  sql: postgres.Sql;
}

export interface Arena extends Server {
  mint(count: number): Promise<Agent[]>;
}

interface ArenaOptions {
  /** Names the CPU profile. */
  label: string;
  database?: Database;
  redisUrl?: string;
  dataDir?: string;
  nodeFlags?: string[];
}

/** The built command, with default settings but for rate limits and free ports. */
export async function startArena({ scope, options }: Run, asked: ArenaOptions): Promise<Arena> {
  const { label, database, redisUrl, dataDir = scope.folder(), nodeFlags = [] } = asked;
  const profile = options.profile
    ? ['--cpu-prof', `--cpu-prof-dir=${options.profile}`, `--cpu-prof-name=${label}-${Date.now()}.cpuprofile`]
    : [];
  const server = await startServer(scope, [...nodeFlags, ...profile, COMMAND, 'serve'], {
    ARENA_RATE_LIMITS: 'off',
    ARENA_PORT: '0',
    ARENA_SSH_PORT: '0',
    ARENA_DATA_DIR: dataDir,
    ...(database && { DATABASE_URL: database.url }),
    ...(redisUrl && { REDIS_URL: redisUrl }),
  });
  const headers = { 'x-admin-token': readFileSync(join(dataDir, 'admin-token'), 'utf8').trim() };

  return {
    ...server,
    pids: database ? [server.pid, database.pid] : server.pids,
    async mint(count) {
      const http = new Http(server.url, headers);
      const agents: Agent[] = [];
      for (let bot = 0; bot < count; bot++)
        agents.push(minted.parse(await http.post('/api/admin/tokens', { name: `bot-${bot}` })));
      http.close();
      return agents;
    },
  };
}

/** Fails a run in which the arena logged an error that no client saw. */
export function assertNoErrors(server: Server): void {
  const [line] = /^.*"level":(?:"error"|"fatal"|50|60).*$/m.exec(server.log()) ?? [];
  if (line) throw new Error(`The arena logged ${line.slice(0, 1000)}`);
}

/** Without `settings` it has Postgres's own defaults, so fsync is on. */
export async function startDatabase({ scope }: Run, settings: string[] = []): Promise<Database> {
  const { url, remove } = await startPostgres(settings);
  scope.defer(remove);
  const sql = postgres(url, { max: 2, onnotice: () => {} });
  scope.defer(() => sql.end({ timeout: 0 }));
  const [row] = await sql`select split_part(pg_read_file('postmaster.pid'), E'\n', 1)::int as pid`;
  return { url, sql, pid: z.number().parse(row?.pid) };
}
