import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { z } from 'zod';
import type { Scope } from '../harness/scope.ts';
import { until } from './until.ts';

const COMMAND = resolve(import.meta.dirname, '../../bin/arena.js');
const health = z.object({ signer: z.string() });

/** One `arena serve`, across all its restarts. */
export class ArenaNode {
  /** Undefined while the node is down, so that nobody calls a port that another process may have taken. */
  url: string | undefined;
  /** When the node last became the leader, since its latest start. */
  ledAt = 0;
  /** Whether the node has recovered a match since its latest start. Only a node on the embedded database logs that. */
  hasRecovered = false;
  /** The errors that the node has logged, and every exit that the harness did not cause. */
  readonly errors: string[] = [];
  readonly signers = new Set<string>();
  readonly dataDir: string;
  #child: ChildProcess | undefined;

  constructor(
    scope: Scope,
    private readonly env: Record<string, string>,
  ) {
    this.dataDir = scope.folder();
    scope.defer(() => this.kill());
  }

  get pid(): number {
    return this.#child?.pid ?? NaN;
  }

  spawn(): void {
    // An empty working folder and environment keep the user's own settings out.
    const child = spawn(process.execPath, [COMMAND, 'serve'], {
      cwd: this.dataDir,
      env: { NODE_ENV: 'production', ARENA_PORT: '0', ARENA_DATA_DIR: this.dataDir, ...this.env },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    this.#child = child;
    let lastWords: string[] = [];
    createInterface(child.stdout).on('line', (line) => {
      const [, port] = /running at http:\/\/[\w.]+:(\d+)/.exec(line) ?? [];
      if (port && this.#child === child) this.url = `http://127.0.0.1:${port}`;
    });
    createInterface(child.stderr).on('line', (line) => {
      lastWords = [...lastWords.slice(-15), line.slice(0, 1000)];
      if (/"level":(?:"error"|"fatal"|50|60)/.test(line)) this.errors.push(line.slice(0, 1000));
      if (this.#child !== child) return;
      if (line.includes('This node leads')) this.ledAt = performance.now();
      if (line.includes('Match running')) this.hasRecovered = true;
    });
    child.on('close', () => {
      if (this.#child !== child) return;
      this.errors.push(`A node ended by itself:\n${lastWords.join('\n')}`);
      this.#forget();
    });
  }

  async start(): Promise<void> {
    this.spawn();
    await until('a node to listen', () => this.url ?? !this.#child);
    if (!this.url) throw new Error(this.errors.at(-1));
    await until('a node to be healthy', async () => {
      const response = await fetch(`${this.url}/api/health`);
      return response.ok && this.signers.add(health.parse(await response.json()).signer);
    });
  }

  async kill(): Promise<void> {
    const child = this.#child;
    this.#forget();
    if (child?.kill('SIGKILL')) await once(child, 'close');
  }

  #forget(): void {
    this.#child = this.url = undefined;
    this.ledAt = 0;
    this.hasRecovered = false;
  }
}
