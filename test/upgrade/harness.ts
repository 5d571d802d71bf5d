// Processes, folders and servers that outlive one test. Each lasts until `cleanUp` is called.
import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { vi } from 'vitest';

/** The tests assert its shape, so it has none here. */
export type Json = ReturnType<typeof JSON.parse>;
export type Environment = Record<string, string>;

const cleanups: (() => unknown)[] = [];

export function onCleanUp(cleanup: () => unknown): void {
  cleanups.push(cleanup);
}

export async function cleanUp(): Promise<void> {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
}

/** Repeats a check until it stops throwing. The limit leaves room for a slow machine and a webhook's retry. */
export function eventually<Value>(check: () => Value | Promise<Value>): Promise<Value> {
  return vi.waitFor(check, { timeout: 90_000, interval: 100 });
}

export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'arena-upgrade-'));
  onCleanUp(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Neither the arena's settings nor the test runner's may reach a child: NODE_ENV would change a build. */
const NOT_INHERITED = /^(ARENA_|AGENTBBS_|MANA_|DATABASE_URL$|REDIS_URL$|NODE_ENV$|VITEST)/;

export interface ProgramOptions {
  cwd?: string;
  env?: Environment;
}

export class Program {
  stdout = '';
  stderr = '';
  readonly exited: Promise<number | null>;
  readonly #child: ChildProcessWithoutNullStreams;

  constructor(command: string, args: string[], { cwd = scratchFolder(), env }: ProgramOptions = {}) {
    const inherited = Object.entries(process.env).filter(([name]) => !NOT_INHERITED.test(name));
    // The child has a process group of its own, so that what it starts is killed with it.
    this.#child = spawn(command, args, {
      cwd,
      detached: true,
      env: { ...Object.fromEntries(inherited), ...env },
    });
    this.#child.stdout.setEncoding('utf8').on('data', (chunk: string) => (this.stdout += chunk));
    this.#child.stderr.setEncoding('utf8').on('data', (chunk: string) => (this.stderr += chunk));
    this.#child.on('error', ({ message }) => (this.stderr += message));
    this.exited = new Promise((resolve) => this.#child.on('close', resolve));
    onCleanUp(() => this.kill());
  }

  get running(): boolean {
    return this.#child.exitCode === null && this.#child.signalCode === null;
  }

  /** An error that has the command line and the end of the program's output. */
  failure(what: string): Error {
    const output = `${this.stdout.slice(-2000)}${this.stderr.slice(-4000)}`;
    return new Error(`${this.#child.spawnargs.join(' ')} ${what}:\n${output}`);
  }

  /** Resolves with standard output. */
  async succeeds(): Promise<string> {
    const code = await this.exited;
    if (code !== 0) throw this.failure(`exited with ${code}`);
    return this.stdout;
  }

  async kill(): Promise<void> {
    if (this.#child.pid && this.running) process.kill(-this.#child.pid, 'SIGKILL');
    await this.exited;
  }
}

export function run(command: string, args: string[], options?: ProgramOptions): Promise<string> {
  return new Program(command, args, options).succeeds();
}

type Handler = (request: IncomingMessage, body: string) => Promise<[status: number, body?: string]>;

/** Serves JSON on loopback, and resolves with the URL. */
export async function listen(handle: Handler): Promise<string> {
  const server = createServer((request, response) => {
    text(request)
      .then((body) => handle(request, body))
      .then(([status, body]) => response.writeHead(status, { 'content-type': 'application/json' }).end(body))
      // The test kills arenas in the middle of their calls.
      .catch(() => response.destroy());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onCleanUp(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
