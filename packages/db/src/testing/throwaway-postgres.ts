import { execFile, execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { chown, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { freePort } from './free-port.ts';

export interface ThrowawayPostgres {
  url: string;
  /** Stops the server as a crash would, keeping its data. */
  halt(): Promise<void>;
  resume(): Promise<void>;
  remove(): Promise<void>;
}

/** A Postgres of its own, on loopback, in a temporary folder. */
export async function startPostgres(settings = ['fsync=off']): Promise<ThrowawayPostgres> {
  const bin = programFolder();
  const data = await mkdtemp(join(tmpdir(), 'arena-postgres-'));
  const owner = unprivilegedOwner();
  if (owner) await chown(data, owner.uid, owner.gid);
  const run = async (program: string, ...args: string[]): Promise<void> => {
    await promisify(execFile)(join(bin, program), ['-D', data, ...args], { ...owner, cwd: data });
  };

  const port = await freePort();
  const flags = [
    `port=${port}`,
    'listen_addresses=127.0.0.1',
    `unix_socket_directories=${data}`,
    ...settings,
  ];
  const options = flags.map((flag) => `-c ${flag}`).join(' ');
  const resume = (): Promise<void> => run('pg_ctl', '-w', '-l', join(data, 'log'), '-o', options, 'start');
  const halt = (): Promise<void> => run('pg_ctl', '-w', '-m', 'immediate', 'stop');
  await run('initdb', '-U', 'arena', '-A', 'trust', '-E', 'UTF8', '--no-sync');
  await resume();
  return {
    url: `postgres://arena@127.0.0.1:${port}/postgres`,
    halt,
    resume,
    async remove() {
      if (existsSync(join(data, 'postmaster.pid'))) await halt();
      await rm(data, { recursive: true, force: true });
    },
  };
}

function programFolder(): string {
  const debian = '/usr/lib/postgresql';
  const installed = existsSync(debian)
    ? readdirSync(debian).map((version) => join(debian, version, 'bin'))
    : [];
  const folders = [...(process.env.PATH ?? '').split(delimiter), ...installed];
  const found = folders.find((folder) => existsSync(join(folder, 'initdb')));
  if (!found) throw new Error('initdb is missing: install PostgreSQL (Debian: postgresql)');
  return found;
}

/** Postgres refuses to run as root. */
function unprivilegedOwner(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag: string): number => Number(execFileSync('id', [flag, 'nobody']));
  return { uid: id('-u'), gid: id('-g') };
}
