import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { connect, type Socket } from 'node:net';
import { text } from 'node:stream/consumers';
import { HttpClient, refused, TestArena } from '@agent-arena/testing';
import { expect, onTestFinished, test } from 'vitest';

const FORM = JSON.stringify({ name: 'alice', authorEmail: 'alice@example.com' });

async function open(arena: TestArena): Promise<Socket> {
  const socket = connect(Number(new URL(arena.url).port), '127.0.0.1');
  onTestFinished(() => void socket.destroy());
  await once(socket, 'connect');
  return socket;
}

/** For requests that `fetch` will not make. */
async function exchange(socket: Socket, line: string, headers: string[] = [], body = '') {
  const length = `content-length: ${body.length}`;
  const lines = [`${line} HTTP/1.1`, 'host: arena', 'connection: close', length, ...headers, '', body];
  // As simple clients do, it reads nothing until all is sent.
  await new Promise((resolve, reject) => socket.on('error', reject).write(lines.join('\r\n'), resolve));
  const [head = '', rest = ''] = (await text(socket)).split('\r\n\r\n');
  return { status: Number(head.split(' ')[1]), head, body: JSON.parse(rest) };
}

test('a connection too many gets a 503, and its request is not carried out', async () => {
  const arena = await TestArena.start({ ARENA_MAX_CONNECTIONS: '1' });
  const first = await open(arena);
  const extra = await exchange(await open(arena), 'POST /api/agents', [], FORM);
  expect(extra).toMatchObject(refused(503, 'UNAVAILABLE', { limit: 1 }));
  expect(extra.head).toContain('retry-after: 1');

  expect((await exchange(first, 'POST /api/agents', [], FORM)).status).toBe(201);
  await expect.poll(async () => (await new HttpClient(arena.url).get('/api/time')).status).toBe(200);
});

test("an offer to upgrade to HTTP/2, which Java's client makes by default, is ignored", async () => {
  const arena = await TestArena.start();
  const agent = new Agent({ keepAlive: true, maxSockets: 1 });
  const headers = { connection: 'Upgrade, HTTP2-Settings', upgrade: 'h2c', 'http2-settings': 'AAMAAABk' };
  const send = async (method: string, path: string, body?: string) => {
    // Waiting for the go-ahead sends the body apart from the headers.
    const call = request(arena.url + path, {
      method,
      agent,
      headers: { ...headers, expect: '100-continue' },
    });
    const [response] = await once(
      call.on('continue', () => call.end(body)),
      'response',
    );
    await text(response);
    return response.statusCode;
  };
  expect(await send('GET', '/api/time')).toBe(200);
  expect(await send('POST', '/api/agents', FORM)).toBe(201);
  expect(await send('GET', '/api/time')).toBe(200);
});

test('a client that sends the whole of a huge body before reading still gets its refusal', async () => {
  const socket = (await open(await TestArena.start())).pause();
  const answer = await exchange(socket, 'POST /api/agents', [], ' '.repeat(20_000_000));
  expect(answer).toMatchObject(refused(413, 'PAYLOAD_TOO_LARGE'));
});

test('so does a wallet, with the code that the mint has for it', async () => {
  const socket = (await open(await TestArena.start({ ARENA_MANA: 'on' }))).pause();
  const answer = await exchange(socket, 'POST /mint/v1/swap', [], ' '.repeat(20_000_000));
  expect(answer).toMatchObject({ status: 413, body: { code: 90001 } });
});

test('what is not an HTTP request for this API is refused in the usual format', async () => {
  const arena = await TestArena.start();
  const send = async (line: string, headers?: string[]) => exchange(await open(arena), line, headers);
  expect(await send('HELLO')).toMatchObject(refused(400, 'BAD_REQUEST'));
  expect(await send('GET /api/time', ['x-agent-key: a\0b'])).toMatchObject(refused(400, 'BAD_REQUEST'));
  const crowded = await send('GET /api/time', [`cookie: ${'x'.repeat(20_000)}`]);
  expect(crowded).toMatchObject(refused(400, 'BAD_REQUEST', { limit: 16_384 }));
  const socket = await send('GET /api/time', ['connection: upgrade', 'upgrade: WebSocket']);
  expect(socket).toMatchObject(refused(404, 'NOT_FOUND'));
});
