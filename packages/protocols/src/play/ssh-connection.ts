import type { Socket } from 'node:net';
import type { Services } from '@agent-arena/api';
import { CLOSE_GRACE_MS, MAX_UNSENT_BYTES } from '@agent-arena/api/http';
import { canonicalAddress, SlidingWindow, toArenaError, type Cancel } from '@agent-arena/core';
import ssh2, { type AuthContext, type PublicKeyAuthContext } from 'ssh2';
import type { Connection, ServerChannel, Session } from 'ssh2';
import { SSH_AUTH_TRIES, SSH_HANDSHAKE_SEC, SSH_SESSIONS } from './limits.ts';
import { errorMessage } from './outgoing.ts';
import type { PlayContext } from './seat-claims.ts';
import { SshChannel } from './ssh-channel.ts';

/** Each rekey costs a key exchange, and a well-behaved client asks for one an hour. */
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
    private readonly play: PlayContext,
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

  /** Call this once the peer has named its SSH version. */
  greet(client: Connection): void {
    const { clock } = this.play.services.runtime;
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
    const { services } = this.play;
    try {
      const sshKey = await acceptableKey(services, attempt);
      if (!this.socket.writable) return;
      if (!sshKey) return attempt.reject(['publickey']);
      if (attempt.method === 'publickey' && attempt.signature) this.#sshKey ??= sshKey;
      attempt.accept();
    } catch (error) {
      // The error is logged and the connection closed, because a refusal would say that the key is wrong.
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
        return void started.serve(this.play, { sshKey: this.#sshKey, address: this.#address }, command);
      started.send(errorMessage(`An SSH connection may hold ${SSH_SESSIONS} sessions at once.`));
      started.close('error');
    };
    session.once('exec', (accept, _, { command }) => start(channel ? undefined : accept(), command));
    // `ssh` asks for a shell when it is given no command. It gets the protocol instead.
    session.once('shell', (accept) => start(channel ? undefined : accept(), ''));
    session.once('close', () => {
      this.#sessions--;
      channel?.closed();
    });
  }

  #expectProgress(): void {
    this.#stopTimer?.();
    if (!this.socket.writable) return;
    this.#stopTimer = this.play.services.runtime.clock.after(SSH_HANDSHAKE_SEC * 1000, () => this.#hangUp());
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

const USER = 'game';

/** The attempt's public key, as base64, if it is registered and any signature on the attempt is its own. */
export async function acceptableKey({ agents }: Services, attempt: AuthContext): Promise<string | null> {
  if (attempt.method !== 'publickey' || attempt.username !== USER) return null;
  const sshKey = attempt.key.data.toString('base64');
  if (!(await agents.bySshKey(sshKey))) return null;
  // With no signature the client only asks whether the key would do, and ssh2 lets nobody in on that.
  return !attempt.signature || isSigned(attempt) ? sshKey : null;
}

function isSigned({ key, blob, signature, hashAlgo }: PublicKeyAuthContext): boolean {
  const parsed = ssh2.utils.parseKey(key.data);
  if (parsed instanceof Error || parsed.type !== key.algo || !blob || !signature) return false;
  // Despite its type, `verify` can return an Error, which is truthy.
  const verdict: unknown = parsed.verify(blob, signature, hashAlgo);
  return verdict === true;
}
