import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { seedDataFolder } from '@agent-arena/db/testing';
import type { Environment } from '@agent-arena/server';
import { onTestFinished } from 'vitest';

export const REPOSITORY = fileURLToPath(new URL('../../..', import.meta.url));

/** A folder that is removed when the test ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'arena-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A child process that is killed when the test ends. It inherits none of the arena's settings. */
export class Program {
  stdout = '';
  stderr = '';
  readonly exited: Promise<number | null>;
  readonly child: ChildProcess;

  constructor(
    command: string,
    args: string[],
    { env = {}, cwd = scratchFolder() }: { env?: Environment; cwd?: string } = {},
  ) {
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^(ARENA_|DATABASE_URL|REDIS_URL)/.test(name),
    );
    // In a group of its own, so that what it starts ends with it.
    this.child = spawn(command, args, {
      cwd,
      detached: true,
      env: { ...Object.fromEntries(inherited), ...env },
    });
    this.child.stdout?.on('data', (chunk: Buffer) => (this.stdout += chunk.toString()));
    this.child.stderr?.on('data', (chunk: Buffer) => (this.stderr += chunk.toString()));
    this.exited = once(this.child, 'close').then(
      () => this.child.exitCode,
      (cause: unknown) => Promise.reject(new Error(`${command} is missing: install it`, { cause })),
    );
    onTestFinished(async () => {
      const { pid, exitCode, signalCode } = this.child;
      if (pid && exitCode === null && signalCode === null) process.kill(-pid, 'SIGKILL');
      await this.exited;
    });
  }

  /** Resolves with the match once standard output has it; rejects if the program ends first. */
  prints(pattern: RegExp): Promise<RegExpExecArray> {
    return new Promise((resolve, reject) => {
      const check = (): void => {
        const found = pattern.exec(this.stdout);
        if (found) resolve(found);
      };
      this.child.stdout?.on('data', check);
      check();
      this.exited.then(
        () => reject(new Error(`Ended without printing ${pattern}:\n${this.stdout}${this.stderr}`)),
        reject,
      );
    });
  }

  kill(signal: NodeJS.Signals): Promise<number | null> {
    this.child.kill(signal);
    return this.exited;
  }
}

/** The built `arena` command. */
export function arenaCommand(args: string[], options?: { env?: Environment; cwd?: string }): Program {
  // Optimising the database's WebAssembly takes more CPU than a process this short gets back.
  return new Program(
    process.execPath,
    ['--liftoff-only', join(REPOSITORY, 'bin/arena.js'), ...args],
    options,
  );
}

/** `arena serve`, once it listens: on a free port with limits off, unless `env` says otherwise. */
export async function serveArena(
  env: Environment = {},
): Promise<{ url: string; sshPort: number; program: Program }> {
  const ARENA_DATA_DIR = env.ARENA_DATA_DIR ?? scratchFolder();
  if (!env.DATABASE_URL && existsSync(ARENA_DATA_DIR)) await seedDataFolder(ARENA_DATA_DIR);
  const program = arenaCommand(['serve'], {
    env: { ARENA_PORT: '0', ARENA_SSH_PORT: '0', ARENA_RATE_LIMITS: 'off', ...env, ARENA_DATA_DIR },
  });
  const [, url = '', sshPort] = await program.prints(/running at (\S+)\s+SSH +(?:off|ssh -p (\d+))/);
  return { url, sshPort: Number(sshPort), program };
}
