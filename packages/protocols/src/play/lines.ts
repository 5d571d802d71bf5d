import { MAX_MESSAGE_BYTES } from './limits.ts';

const NEWLINE = 0x0a;
const NOTHING: Buffer = Buffer.alloc(0);

/** Cuts a stream of bytes into lines, and never keeps more than one message of it. */
export class Lines {
  #rest = NOTHING;

  /** `onLine` returns false when it wants no more. */
  constructor(private readonly onLine: (line: string) => boolean) {}

  /** False if a line is too long. */
  push(chunk: Buffer): boolean {
    const bytes = this.#rest.length > 0 ? Buffer.concat([this.#rest, chunk]) : chunk;
    this.#rest = NOTHING;
    let start = 0;
    for (let end; (end = bytes.indexOf(NEWLINE, start)) >= 0; start = end + 1) {
      if (end - start > MAX_MESSAGE_BYTES) return false;
      if (!this.onLine(bytes.toString('utf8', start, end))) return true;
    }
    if (bytes.length - start > MAX_MESSAGE_BYTES) return false;
    if (start < bytes.length) this.#rest = Buffer.from(bytes.subarray(start));
    return true;
  }

  /** The last line needs no newline. */
  end(): void {
    if (this.#rest.length > 0) this.onLine(this.#rest.toString());
  }
}
