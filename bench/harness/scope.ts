import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Owns processes and folders, and releases them in reverse order however the work ends. */
export class Scope {
  readonly #cleanups: (() => unknown)[] = [];
  #closed: Promise<void> | undefined;

  defer(cleanup: () => unknown): void {
    this.#cleanups.push(cleanup);
  }

  folder(): string {
    const path = mkdtempSync(join(tmpdir(), 'arena-bench-'));
    this.defer(() => rmSync(path, { recursive: true, force: true }));
    return path;
  }

  async within<T>(work: (scope: Scope) => Promise<T>): Promise<T> {
    if (this.#closed) throw new Error('Interrupted');
    const inner = new Scope();
    this.defer(() => inner.close());
    try {
      return await work(inner);
    } finally {
      await inner.close();
    }
  }

  close(): Promise<void> {
    return (this.#closed ??= this.#unwind());
  }

  async #unwind(): Promise<void> {
    for (let cleanup; (cleanup = this.#cleanups.pop());) {
      try {
        await cleanup();
      } catch (error) {
        console.error('Could not clean up:', error);
      }
    }
  }
}
