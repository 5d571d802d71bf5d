import type { Duplex } from 'node:stream';

const GATHERED_BYTES = 32 * 1024;

/** Holds back what is written to streams until the work in hand is done: a system call costs more than a move. */
export class Corks {
  readonly #corked: Duplex[] = [];
  readonly #release = (): void => {
    for (const stream of this.#corked.splice(0)) stream.uncork();
  };

  gather(stream: Duplex): Duplex {
    if (stream.writableCorked && stream.writableLength < GATHERED_BYTES) return stream;
    stream.uncork();
    stream.cork();
    if (this.#corked.push(stream) === 1) process.nextTick(this.#release);
    return stream;
  }
}
