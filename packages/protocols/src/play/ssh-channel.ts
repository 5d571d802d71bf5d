import { MAX_UNSENT_BYTES } from '@agent-arena/api/http';
import { toArenaError, type Caller, type Cancel, type Runtime } from '@agent-arena/core';
import type { ServerChannel } from 'ssh2';
import type { Hall } from './hall.ts';
import { TOO_LARGE } from './limits.ts';
import { Lines } from './lines.ts';
import { errorMessage } from './outgoing.ts';
import { Session, type Ending, type Wire } from './session.ts';

/** The protocol on one SSH channel, a message to a line. */
export class SshChannel implements Wire {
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

  async serve(hall: Hall, caller: Caller, command: string): Promise<void> {
    const { auth, runtime } = hall.services;
    this.#probes = runtime.probes;
    try {
      const agent = await auth.agent(caller);
      if (!this.#open) return;
      const session = new Session(hall, agent, this);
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

/** `ttt opponent=house level=easy`: the game, then what a query would hold. */
function fieldsOf(command: string): Record<string, unknown> {
  const [game, ...options] = command.trim().split(/\s+/);
  return { ...Object.fromEntries(new URLSearchParams(options.join('&'))), game };
}
