import type { Socket } from 'node:net';
import { CLOSE_GRACE_MS, MAX_UNSENT_BYTES } from '@agent-arena/api/http';
import { canonicalAddress, SlidingWindow, toArenaError, type Cancel } from '@agent-arena/core';
import type { AuthContext, Connection, ServerChannel, Session } from 'ssh2';
import type { Hall } from './hall.ts';
import { SSH_AUTH_TRIES, SSH_HANDSHAKE_SEC, SSH_SESSIONS } from './limits.ts';
import { errorMessage } from './outgoing.ts';
import { acceptableKey } from './ssh-auth.ts';
import { SshChannel } from './ssh-channel.ts';

/** Each costs a key exchange, and an honest client asks for one an hour. */
const REKEYS_PER_SECOND = 2;

/** One SSH connection, from its first byte. ssh2 refuses all that has no listener here: PTYs, forwarding, subsystems. */
export class SshConnection {
  readonly #channels = new Set<SshChannel>();
  readonly #address: string;
  #client: Connection | undefined;
  #sshKey: string | undefined;
  #tries = 0;
  #sessions = 0;
  #stopTimer: Cancel | undefined;

  constructor(
    private readonly hall: Hall,
    private readonly socket: Socket,
  ) {
    this.#address = canonicalAddress(socket.remoteAddress?.split('%', 1)[0] ?? '0.0.0.0');
    this.#expectProgress();
    // A peer can ask for replies, below the level of any channel, and never read them.
    socket.on('data', () => {
      if (socket.writableLength > MAX_UNSENT_BYTES) socket.destroy();
    });
    socket.once('end', () => this.#hangUp()).once('close', () => this.#closed());
  }

  /** The peer has named its SSH version. */
  greet(client: Connection): void {
    const { clock } = this.hall.services.runtime;
    const rekeys = new SlidingWindow(REKEYS_PER_SECOND);
    this.#client = client;
    client.on('error', () => this.#hangUp());
    client.on('rekey', () => rekeys.take(clock.now()) > 0 && this.#hangUp());
    client.on('authentication', (attempt) => void this.#authenticate(attempt));
    client.on('ready', () => this.#expectProgress());
    // One session too many is let in, to be told why it cannot stay.
    client.on('session', (accept, reject) =>
      this.#sessions > SSH_SESSIONS ? reject() : this.#host(accept()),
    );
  }

  shutDown(): void {
    const playing = this.#channels.size > 0;
    this.#channels.forEach((channel) => channel.shutDown());
    this.#stopTimer?.();
    // A client that has an exit status to report leaves by itself.
    if (!playing) this.#hangUp();
  }

  async #authenticate(attempt: AuthContext): Promise<void> {
    if (++this.#tries > SSH_AUTH_TRIES) return this.#hangUp();
    const { services } = this.hall;
    try {
      const sshKey = await acceptableKey(services, attempt);
      if (!this.socket.writable) return;
      if (!sshKey) return attempt.reject(['publickey']);
      if (attempt.method === 'publickey' && attempt.signature) this.#sshKey ??= sshKey;
      attempt.accept();
    } catch (error) {
      // Logged, and not refused: a refusal would say that the key is wrong.
      toArenaError(error, services.runtime.log);
      this.#hangUp();
    }
  }

  #host(session: Session): void {
    const surplus = ++this.#sessions > SSH_SESSIONS;
    let channel: SshChannel | undefined;
    const start = (stream: ServerChannel | undefined, command: string): void => {
      if (!stream) return;
      const started = new SshChannel(stream, () => {
        this.#channels.delete(started);
        if (this.#channels.size === 0) this.#expectProgress();
      });
      this.#channels.add((channel = started));
      this.#stopTimer?.();
      if (!surplus)
        return void started.serve(this.hall, { sshKey: this.#sshKey, address: this.#address }, command);
      started.send(errorMessage(`An SSH connection may hold ${SSH_SESSIONS} sessions at once.`));
      started.close('error');
    };
    session.once('exec', (accept, _, { command }) => start(channel ? undefined : accept(), command));
    // What `ssh` asks for when given no command. It gets the protocol, and no shell.
    session.once('shell', (accept) => start(channel ? undefined : accept(), ''));
    session.once('close', () => {
      this.#sessions--;
      channel?.closed();
    });
  }

  #expectProgress(): void {
    this.#stopTimer?.();
    if (!this.socket.writable) return;
    this.#stopTimer = this.hall.services.runtime.clock.after(SSH_HANDSHAKE_SEC * 1000, () => this.#hangUp());
  }

  #hangUp(): void {
    const { socket } = this;
    if (this.#client) this.#client.end();
    else if (socket.writable) socket.end(`No SSH handshake within ${SSH_HANDSHAKE_SEC} s.\r\n`);
    this.#closed();
    setTimeout(() => socket.destroy(), CLOSE_GRACE_MS).unref();
  }

  #closed(): void {
    this.#channels.forEach((channel) => channel.closed());
    this.#stopTimer?.();
  }
}
