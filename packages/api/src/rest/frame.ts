import type { ServerResponse } from 'node:http';

/** One server-sent frame, ready for any number of readers. Node would wrap it as an HTTP chunk anew for each. */
export class Frame {
  readonly #chunk: Buffer;

  constructor(lines: string) {
    const size = Buffer.byteLength(lines) + 2;
    this.#chunk = Buffer.from(`${size.toString(16)}\r\n${lines}\n\n\r\n`);
  }

  /** The response must have begun. */
  writeTo(response: ServerResponse): void {
    // HTTP/1.0, which nginx speaks by default, has no chunks; and a pipelined response has no socket yet.
    if (response.chunkedEncoding && response.socket) response.socket.write(this.#chunk);
    else response.write(this.#chunk.subarray(this.#chunk.indexOf('\n') + 1, -2));
  }
}
