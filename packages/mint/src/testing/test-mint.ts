import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { ManualClock, seededEntropy } from '@agent-arena/core/testing';
import { emptyDatabase } from '@agent-arena/db/testing';
import { blindMessage, Wallet, type OutputType, type Proof } from '@cashu/cashu-ts';
import { finalizeEvent, getPublicKey, type EventTemplate } from 'nostr-tools/pure';
import { onTestFinished } from 'vitest';
import { Keyring } from '../keyring.ts';
import { MintError, mintRoutes, type MintOptions, type MintRoute } from '../index.ts';

export interface Keys {
  secret: Uint8Array;
  hex: string;
  pubkey: string;
}

function keysOf(byte: number): Keys {
  const secret = new Uint8Array(32).fill(byte);
  return { secret, hex: Buffer.from(secret).toString('hex'), pubkey: getPublicKey(secret) };
}

export const [BOT, OTHER_BOT, ALICE, BOB] = [keysOf(1), keysOf(2), keysOf(3), keysOf(4)];
const SEED = '5e'.repeat(32);
const KEYRING = new Keyring(SEED);

export function keysetId(league: number | 'loot'): string {
  return (league === 'loot' ? KEYRING.loot : KEYRING.mana[league])?.id ?? '';
}

export function asToken({ secret, C, id }: Proof): { secret: string; signature: string; keyset_id: string } {
  return { secret, signature: C, keyset_id: id };
}

export interface Answer {
  status: number;
  body: Record<string, unknown>;
}

/** A mint on a real port. Requests go in turn to two instances that share only the database. */
export class TestMint {
  readonly clock = new ManualClock();
  readonly entropy = seededEntropy('mint');
  url = '';
  routes: MintRoute[] = [];
  /** Cuts the connection in place of the next answer to this path. */
  loseAnswerTo?: string;

  static async start(overrides: Partial<MintOptions> = {}): Promise<TestMint> {
    const mint = new TestMint();
    const options: MintOptions = {
      db: (await emptyDatabase()).db,
      seed: SEED,
      now: () => mint.clock.now(),
      randomHex: mint.entropy.hex,
      name: 'Test mint',
      version: '1.2.3',
      trustedKeys: [BOT.pubkey, OTHER_BOT.pubkey],
      urls: () => [mint.url, 'https://mint.example'],
      rateLimits: true,
      ...overrides,
    };
    mint.routes = mintRoutes(options);
    const twin = mintRoutes(options);
    let count = 0;
    const server = createServer(async (request, response) => {
      const { status, body } = await serve(count++ % 2 ? twin : mint.routes, request);
      if (request.url === `/mint${mint.loseAnswerTo}`) {
        mint.loseAnswerTo = undefined;
        response.destroy();
      } else response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => server.close().closeAllConnections());
    mint.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/mint`;
    return mint;
  }

  async call(path: string, body?: unknown, headers: Record<string, string> = {}): Promise<Answer> {
    const method = body === undefined ? 'GET' : 'POST';
    const response = await fetch(this.url + path, { method, headers, body: JSON.stringify(body) });
    return { status: response.status, body: (await response.json()) as Answer['body'] };
  }

  signed(path: string, body: unknown, signer = BOT): Promise<Answer> {
    return this.call(path, body, { authorization: authHeader(this.authEvent(path, body), signer) });
  }

  authEvent(path: string, body: unknown, tags: Record<string, string> = {}): EventTemplate {
    const payload = createHash('sha256').update(JSON.stringify(body)).digest('hex');
    return {
      kind: 27235,
      created_at: Math.floor(this.clock.now() / 1000),
      content: '',
      tags: Object.entries({ u: this.url + path, method: 'POST', payload, ...tags }),
    };
  }

  async wallet(league: number | 'loot'): Promise<Wallet> {
    const unit = league === 'loot' ? 'loot' : 'mana';
    const wallet = new Wallet(this.url, { unit, keysetId: keysetId(league), requireSigDleq: true });
    await wallet.loadMint();
    return wallet;
  }

  async mana(league: number, outputType?: OutputType): Promise<Proof> {
    const wallet = await this.wallet(league);
    const quote = await wallet.createMintQuote('faucet', { amount: 1 });
    const [proof] = await wallet.mintProofs('faucet', 1, quote, {}, outputType);
    if (!proof) throw new Error('The faucet gave nothing');
    return proof;
  }

  output(league: number | 'loot', amount = 1): { id: string; amount: number; B_: string } {
    const { B_ } = blindMessage(Buffer.from(this.entropy.hex(32)), 1n);
    return { id: keysetId(league), amount, B_: B_.toHex(true) };
  }
}

export function authHeader(template: EventTemplate, signer: Keys, tampered: object = {}): string {
  return `Nostr ${btoa(JSON.stringify({ ...finalizeEvent(template, signer.secret), ...tampered }))}`;
}

async function serve(routes: MintRoute[], request: IncomingMessage): Promise<Answer> {
  for (const route of routes) {
    const pattern = new RegExp(`^/mint${route.path.replace(/:(\w+)/, '(?<$1>[^/]+)')}$`);
    const found = pattern.exec(request.url ?? '');
    if (!found || route.method !== request.method) continue;
    try {
      const answer = await route.handle({
        params: { ...found.groups },
        body: await buffer(request),
        authorization: request.headers.authorization,
        address: String(request.headers['x-address'] ?? request.socket.remoteAddress),
      });
      return { status: 200, body: route.output.parse(answer) as Answer['body'] };
    } catch (error) {
      if (!(error instanceof MintError)) return { status: 500, body: { detail: String(error) } };
      const { status, code, detail, retryAfter } = error;
      return { status, body: { code, detail, retryAfter } };
    }
  }
  return { status: 404, body: {} };
}
