import { fork, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { z } from 'zod';
import type { Scope } from './scope.ts';

const START_MS = 120_000;
const STOP_MS = 20_000;

export interface Server {
  url: string;
  pid: number;
  /** Every process whose CPU counts as this server's, with its descendants. */
  pids: number[];
  /** From the spawn until it listens. */
  startMs: number;
  /** All that it has written to standard error. */
  log(): string;
}

async function stop(child: ChildProcess): Promise<void> {
  if (child.exitCode !== null || child.signalCode !== null) return;
  const timer = setTimeout(() => child.kill('SIGKILL'), STOP_MS);
  child.kill();
  await once(child, 'exit');
  clearTimeout(timer);
}

/** Runs Node on `args` until the scope ends. The server must print its address once it listens. */
export async function startServer(scope: Scope, args: string[], env = {}): Promise<Server> {
  // An empty working folder and environment keep the user's own settings out.
  const cwd = scope.folder();
  const logFile = join(cwd, 'stderr');
  const stderr = openSync(logFile, 'w');
  const startedAt = performance.now();
  const child = spawn(process.execPath, args, {
    cwd,
    env: { NODE_ENV: 'production', ...env },
    stdio: ['ignore', 'pipe', stderr],
  });
  closeSync(stderr);
  scope.defer(() => stop(child));
  const log = (): string => readFileSync(logFile, 'utf8');

  const url = await new Promise<string>((resolve, reject) => {
    const fail = (): void =>
      reject(new Error(`${args.join(' ')} ended or stayed silent at its start: ${log().slice(-2000)}`));
    const timer = setTimeout(fail, START_MS);
    child.once('exit', () => (clearTimeout(timer), fail()));
    child.stdout?.on('data', (chunk) => {
      const [address] = /http:\/\/[\w.]+:\d+/.exec(String(chunk)) ?? [];
      if (!address) return;
      clearTimeout(timer);
      resolve(address.replace('localhost', '127.0.0.1'));
    });
  });
  const pid = child.pid ?? NaN;
  return { url, pid, pids: [pid], startMs: performance.now() - startedAt, log };
}

/** Runs a script that calls `answer`, in a fresh process, so that no run inherits another's sockets or heap. */
export function ask<T>(
  scope: Scope,
  script: URL,
  job: object,
  shape: z.ZodType<T>,
  limitSec: number,
): Promise<T> {
  return scope.within(async (inner) => {
    const child = fork(script, { env: { ...process.env, NODE_ENV: 'production' }, stdio: [0, 2, 2, 'ipc'] });
    inner.defer(() => stop(child));
    const reply = await new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error(`The bots took over ${limitSec} s`)), limitSec * 1000);
      inner.defer(() => clearTimeout(timer));
      child.once('message', resolve).once('error', reject);
      child.once('exit', () => reject(new Error('A bot failed; the cause is printed above')));
      child.send(job);
    });
    return shape.parse(reply);
  });
}

/** The other end of `ask`. Any error, caught or not, ends the process without an answer. */
export function answer<Job>(shape: z.ZodType<Job>, work: (job: Job) => Promise<object>): void {
  process.once('disconnect', () => process.exit(1));
  process.once('message', async (job) => process.send?.(await work(shape.parse(job))));
}
