import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { generateHostKey } from '@agent-arena/server';
import { Inbox, Player, type TestArena } from '@agent-arena/testing';
import ssh2, { type Client, type ClientChannel, type ConnectConfig } from 'ssh2';
import { onTestFinished } from 'vitest';
import { WebSocket } from 'ws';

type Message = ReturnType<typeof JSON.parse>;

export const TRANSPORTS = ['ws', 'ssh'] as const;
export type Transport = (typeof TRANSPORTS)[number];
/** The close code or the exit status. */
export const AFTER_RESULT = { ws: 1000, ssh: 0 };
export const AFTER_ERROR = { ws: 1008, ssh: 1 };

/** An agent's end of one connection. */
export abstract class Peer {
  readonly inbox = new Inbox<Message>();
  abstract readonly ended: Promise<number>;
  abstract write(text: string): void;
  abstract hangUp(): void;

  get types(): string[] {
    return this.inbox.all.map(({ type }: Message) => type as string);
  }

  next(type: string): Promise<Message> {
    return this.inbox.take((message: Message) => message.type === type);
  }

  send(message: object): void {
    this.write(JSON.stringify(message));
  }

  move(...moves: unknown[]): void {
    for (const move of moves) this.send({ type: 'move', move });
  }
}

export class SocketPeer extends Peer {
  readonly socket: WebSocket;
  readonly ended: Promise<number>;

  constructor(url: string, query: string, headers: Record<string, string> = {}) {
    super();
    this.socket = new WebSocket(`${url.replace('http', 'ws')}/play?${query}`, { headers });
    this.socket.on('message', (data: Buffer) => this.inbox.put(JSON.parse(data.toString())));
    this.socket.on('error', () => undefined).on('close', () => this.inbox.end());
    this.ended = new Promise((resolve) => this.socket.on('close', resolve));
    onTestFinished(() => this.socket.terminate());
  }

  /** Rejects with the HTTP status of a refusal. */
  async opened(): Promise<this> {
    await once(this.socket, 'open');
    return this;
  }

  write(text: string): void {
    this.socket.send(text);
  }

  hangUp(): void {
    this.socket.close();
  }
}

export class SshPeer extends Peer {
  readonly ended: Promise<number>;

  constructor(
    readonly client: Client,
    readonly channel: ClientChannel,
  ) {
    super();
    createInterface(channel).on('line', (line) => this.inbox.put(JSON.parse(line)));
    channel.on('close', () => this.inbox.end());
    this.ended = new Promise((resolve) => channel.on('close', resolve));
  }

  /** With no command, asks for a shell as `ssh -T` does. */
  static open(client: Client, command: string): Promise<SshPeer> {
    return new Promise((resolve, reject) => {
      const opened = (error: Error | undefined, channel: ClientChannel): void =>
        error ? reject(error) : resolve(new SshPeer(client, channel));
      if (command) client.exec(command, opened);
      else client.shell(false, opened);
    });
  }

  write(text: string): void {
    this.channel.write(`${text}\n`);
  }

  hangUp(): void {
    this.client.end();
  }
}

export async function signIn(arena: TestArena, config: ConnectConfig): Promise<Client> {
  const client = new ssh2.Client().on('error', () => undefined);
  onTestFinished(() => void client.destroy());
  client
    .connect({ host: '127.0.0.1', port: arena.sshPort ?? 0, username: 'game', ...config })
    .setNoDelay(true);
  await new Promise<void>((resolve, reject) => {
    client.on('ready', resolve).on('error', reject);
    client.on('close', () => reject(new Error('The server hung up')));
  });
  return client;
}

/** Registers a new SSH key, and returns its private half. */
export async function sshKeyOf(player: Player): Promise<string> {
  const privateKey = generateHostKey();
  const parsed = ssh2.utils.parseKey(privateKey);
  if (parsed instanceof Error) throw parsed;
  const publicKey = `${parsed.type} ${parsed.getPublicSSH().toString('base64')}`;
  await player.ok('POST', '/api/agents/me/ssh-keys', { publicKey });
  return privateKey;
}

/** `asked` is an SSH command, such as `ttt opponent=house`. */
export async function dial(
  arena: TestArena,
  transport: Transport,
  player: Player,
  asked = 'ttt',
): Promise<Peer> {
  if (transport === 'ws')
    return new SocketPeer(arena.url, `token=${player.key}&game=${asked.replaceAll(' ', '&')}`).opened();
  return SshPeer.open(await signIn(arena, { privateKey: await sshKeyOf(player) }), asked);
}

/** Alice as X on `transport` and Bob as O on a WebSocket, each having read the first state. */
export async function table(
  arena: TestArena,
  transport: Transport,
  asked = ['ttt', 'ttt'],
): Promise<{ x: Peer; o: Peer; alice: Player; bob: Player }> {
  const [alice, bob] = [await Player.register(arena, 'alice'), await Player.register(arena, 'bob')];
  const x = await dial(arena, transport, alice, asked[0]);
  await x.next('queued');
  const o = await dial(arena, 'ws', bob, asked[1]);
  await Promise.all([x.next('state'), o.next('state')]);
  return { x, o, alice, bob };
}
