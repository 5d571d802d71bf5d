import { MAX_UNSENT_BYTES } from '@agent-arena/api/http';
import { toArenaError, type Caller, type Cancel, type Runtime } from '@agent-arena/core';
import type { ServerChannel } from 'ssh2';
import { MAX_MESSAGE_BYTES, TOO_LARGE } from './limits.ts';
import { errorMessage } from './outgoing.ts';
import type { PlayContext } from './seat-claims.ts';
import { Session, type Ending, type Transport } from './session.ts';

/** The protocol on one SSH channel, a message to a line. */
export class SshChannel implements Transport {
  #probes: Runtime['probes'] | undefined;
  #session: Session | undefined;
  #release: Cancel | undefined;
  #open = true;

  constructor(
    private readonly channel: ServerChannel,
    private readonly onEnd: () => void,
  ) {
    channel.on('error', () => this.closed());
  }

  async serve(play: PlayContext, caller: Caller, command: string): Promise<void> {
    const { auth, runtime } = play.services;
    this.#probes = runtime.probes;
    try {
      const agent = await auth.agent(caller);
      if (!this.#open) return;
      const session = new Session(play, agent, this);
      this.#release = auth.holdStream(caller, agent, (reason) => session.revoke(reason));
      this.#session = session;
      session.open(fieldsOf(command));
      this.#read(session);
    } catch (error) {
      this.send(errorMessage(toArenaError(error, runtime.log).message));
      this.close('error');
    }
  }

  send(message: string): void {
    if (!this.#open) return;
    if (this.channel.writableLength <= MAX_UNSENT_BYTES) return void this.channel.write(`${message}\n`);
    this.#probes?.dropped.emit('ssh');
    this.channel.write(
      `${errorMessage(`Over ${MAX_UNSENT_BYTES} bytes are waiting for you to read them.`)}\n`,
    );
    this.close('error');
  }

  close(ending: Ending): void {
    if (!this.#open) return;
    this.channel.exit(ending === 'result' ? 0 : 1);
    this.channel.end();
    this.closed();
  }

  shutDown(): void {
    this.#session?.shutDown();
    this.close('shutdown');
  }

  closed(): void {
    if (!this.#open) return;
    this.#open = false;
    this.#session?.closed();
    this.#release?.();
    this.onEnd();
  }

  #read(session: Session): void {
    const lines = new Lines((line) => {
      session.receive(line);
      return this.#open;
    });
    this.channel.on('data', (chunk: Buffer) => {
      if (this.#open && !lines.push(chunk)) session.fail(TOO_LARGE);
    });
    this.channel.on('end', () => {
      lines.end();
      session.endInput();
    });
  }
}

/** Reads a command such as `ttt opponent=house level=easy`: the game, and then the fields that a query would hold. */
function fieldsOf(command: string): Record<string, unknown> {
  const [game, ...options] = command.trim().split(/\s+/);
  return { ...Object.fromEntries(new URLSearchParams(options.join('&'))), game };
}

const NEWLINE = 0x0a;
const NOTHING: Buffer = Buffer.alloc(0);

/** Cuts a stream of bytes into lines, and never keeps more than one message of it. */
export class Lines {
  #rest = NOTHING;

  /** `onLine` returns false when it wants no more. */
  constructor(private readonly onLine: (line: string) => boolean) {}

  /** Returns false if a line is too long. */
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
