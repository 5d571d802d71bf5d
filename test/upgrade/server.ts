import { freePort } from '../support/servers.ts';
import type { Build } from './build.ts';
import { eventually, type Environment, type Json, type Program } from './harness.ts';

export type HeaderMap = Record<string, string>;

const CLOCKS = [
  'READY_CHECK',
  'COMMIT',
  'REVEAL',
  'MOVE_TIMEOUT',
  'SPEAK',
  'VOTE',
  'QUEUE_WAIT',
  'MANA_ROUND',
];

/** No clock runs out while a slow machine works, and nothing happens that the test did not ask for. */
const SETTINGS = {
  ...Object.fromEntries(CLOCKS.map((clock) => [`ARENA_${clock}_SEC`, '1200'])),
  ARENA_ROUND_INTERVAL_SEC: '0',
  ARENA_LEAGUE_ROUND_NOTICE_SEC: '0',
  ARENA_EXHIBITIONS: 'off',
  ARENA_RATE_LIMITS: 'off',
  ARENA_OUTBOUND_ALLOW: 'loopback',
  ARENA_LOG_LEVEL: 'warn',
};

/** A running `arena serve`. */
export class Server {
  readonly startedAt = Date.now();

  private constructor(
    readonly build: Build,
    readonly program: Program,
    readonly url: string,
    readonly publicUrl: string,
    readonly sshPort: number,
  ) {}

  static async start(build: Build, settings: Environment): Promise<Server> {
    const port = settings.ARENA_PORT ?? (await freePort());
    const sshPort = await freePort();
    const url = `http://127.0.0.1:${port}`;
    const ports = { ARENA_PORT: `${port}`, ARENA_SSH_PORT: `${sshPort}` };
    const env = { ...SETTINGS, ...ports, ARENA_PUBLIC_URL: url, ...settings };
    const server = new Server(build, build.command(['serve'], env), url, env.ARENA_PUBLIC_URL, sshPort);
    // A server prints its address once all its listeners are open.
    await eventually(() => {
      const { running, stdout } = server.program;
      if (running && !stdout.includes(server.publicUrl)) throw server.program.failure('did not start');
    });
    if (!server.program.running) throw server.program.failure('did not start');
    return server;
  }

  get socketUrl(): string {
    return this.url.replace('http', 'ws');
  }

  send(method: string, path: string, headers: HeaderMap = {}, body?: unknown): Promise<Response> {
    // A connection is not kept: a busy machine could reuse one just as the server closes it.
    const sent = { connection: 'close', ...(body !== undefined && { 'content-type': 'application/json' }) };
    return fetch(this.url + path, { method, headers: { ...sent, ...headers }, body: JSON.stringify(body) });
  }

  get(path: string, headers?: HeaderMap): Promise<Json> {
    return this.call('GET', path, headers);
  }

  post(path: string, body: unknown = {}, headers?: HeaderMap): Promise<Json> {
    return this.call('POST', path, headers, body);
  }

  /** The body of an answer that must be a success, parsed if it is JSON. */
  async call(method: string, path: string, headers?: HeaderMap, body?: unknown): Promise<Json> {
    const response = await this.send(method, path, headers, body);
    const text = await response.text();
    if (!response.ok) throw new Error(`${method} ${path} answered ${response.status}: ${text}`);
    return response.headers.get('content-type')?.includes('json') ? JSON.parse(text) : text;
  }
}
