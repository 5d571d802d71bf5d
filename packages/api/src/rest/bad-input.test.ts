import { randomBytes } from 'node:crypto';
import { Duel, HttpClient, Player, refused, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';
import { routes as league } from '../../../protocols/src/league/operations.ts';
import { routes as rps } from '../../../protocols/src/rps/operations.ts';
import { routes as undercover } from '../../../protocols/src/undercover/operations.ts';
import { NATIVE_ROUTES } from './routes.ts';

const ROUTES = [...NATIVE_ROUTES, ...rps, ...league, ...undercover].map(({ method, path }) => [method, path]);
const WITH_BODY = ROUTES.filter(([method]) => method !== 'GET');
const WITH_ID = ROUTES.filter(([, path]) => path.includes(':'));
/** Good for every route that takes a body. */
const GOOD = {
  ...{ name: 'carol', authorEmail: 'carol@example.com', viewerId: 'viewer', side: 'A' },
  ...{
    agentId: 'agent-alice',
    display_name: 'One',
    contact_endpoint: 'http://localhost:1/mcp',
    turn: 1,
    move: 'ROCK',
    salt: 'salt',
    hash: 'a'.repeat(64),
  },
};

const fill = (path: string, id: string): string =>
  path
    .replace(/:(round|playerId|refereeId)/, '1')
    .replace(':policy', 'timeouts')
    .replace(/:\w+/, () => id);
/** Holds every credential, so that a request gets as far as its input. */
const authorised = (arena: TestArena, { key }: Player) =>
  new HttpClient(arena.url, { 'x-agent-key': key, 'x-admin-token': arena.adminToken });

test('every route refuses a body that is no JSON object, or too large, and no match is touched', async () => {
  const arena = await TestArena.start();
  const duel = await Duel.started(arena);
  const client = authorised(arena, duel.a);
  const deep = '['.repeat(30_000) + ']'.repeat(30_000);
  const bodies = [
    '{',
    '{"a":1,}',
    'a=1',
    '[]',
    '"x"',
    '7',
    'null',
    '\0',
    deep,
    Buffer.from('{"\xff":1}', 'latin1'),
  ];
  for (const [method, pattern] of WITH_BODY) {
    const send = (body: unknown) => client.send(method, fill(pattern, duel.id), body);
    for (const body of bodies) expect(await send(body), pattern).toMatchObject(refused(400, 'BAD_REQUEST'));
    expect(await send(' '.repeat(65_537))).toMatchObject(
      refused(413, 'PAYLOAD_TOO_LARGE', { limit: 65_536 }),
    );
  }
  await duel.sweep();
});

test('a body is read as JSON under any content type, and an optional one may be empty', async () => {
  const alice = await Player.register(await TestArena.start(), 'alice');
  const types = ['application/json; charset=UTF-8', 'application/x-www-form-urlencoded', 'text/plain'];
  for (const [index, type] of [...types, 'multipart/form-data', 'json', ';', ''].entries()) {
    const put = (body?: string) =>
      alice.send('PUT', '/api/agents/me/settings', body, { 'content-type': type });
    const stored = { status: 200, body: { settings: { restBetweenSec: index } } };
    for (const body of [`\ufeff{"restBetweenSec":${index}}`, undefined, '', ' \r\n', '{}'.padEnd(65_536)]) {
      expect(await put(body), type).toMatchObject(stored);
    }
  }
});

test('deep nesting and prototype keys are harmless', async () => {
  const alice = await Player.register(await TestArena.start(), 'alice');
  const put = (body: string) => alice.send('PUT', '/api/agents/me/settings', body);
  const deep = '['.repeat(30_000) + ']'.repeat(30_000);
  expect(await put(`{"allowedIps":${deep}}`)).toMatchObject(refused(400, 'BAD_REQUEST'));
  for (const body of [`{"unknown":${deep}}`, '{"__proto__":{"autoRequeue":true},"constructor":1}']) {
    expect(await put(body)).toMatchObject({ status: 200, body: { settings: { autoRequeue: false } } });
  }
});

test('an unknown id or route is a 404, and an unreadable one a 400', async () => {
  const arena = await TestArena.start();
  const client = authorised(arena, await Player.register(arena, 'alice'));
  for (const [method, pattern] of WITH_ID) {
    const send = (id: string) => client.send(method, fill(pattern, id), method === 'GET' ? undefined : GOOD);
    for (const id of ['none', '__proto__', "'%20or%201=1", '%F0%9F%AA%A8']) {
      expect(await send(id), `${pattern} ${id}`).toMatchObject(refused(404, 'NOT_FOUND'));
    }
    for (const id of ['%00', '%', '%zz', '%ED%A0%80', 'x'.repeat(201), 'x'.repeat(5000)]) {
      expect(await send(id), `${pattern} ${id}`).toMatchObject(refused(400, 'BAD_REQUEST'));
    }
  }
  for (const path of ['/api/nowhere', '/api/agents']) {
    expect(await client.send('PATCH', path)).toMatchObject(refused(404, 'NOT_FOUND'));
  }
  for (const query of ['agentId=%00', 'cursor=%00', 'limit=x', 'limit=1&limit=2', 'status=%zz']) {
    expect(await client.get(`/api/matches?${query}`), query).toMatchObject(refused(400, 'BAD_REQUEST'));
  }
});

test('text that the database cannot store is refused by name', async () => {
  const duel = await Duel.matched(await TestArena.start());
  for (const bad of ['a\0', '\ud83e', 'a\udea8b']) {
    for (const [path, field, value = bad] of [
      ['/api/agents', 'description'],
      ['/api/agents', 'avatarUrl', `https://bot.example/${bad}x`],
      [`/api/matches/${duel.id}/votes`, 'viewerId'],
      [`/api/matches/${duel.id}/rounds/1/reveal`, 'salt'],
    ] as [string, string, string?][]) {
      const answer = await duel.a.post(path, { ...GOOD, [field]: value });
      expect(answer, field).toMatchObject(refused(400, 'BAD_REQUEST', { field }));
    }
  }
});

test('a forwarded address too long to index does not fail a registration', async () => {
  const client = new HttpClient((await TestArena.start({ ARENA_TRUST_PROXY: '1' })).url);
  const noise = randomBytes(4000).toString('hex');
  for (const [index, address] of [noise, `fe80::1%${noise}`].entries()) {
    const form = { ...GOOD, name: `bot-${index}` };
    expect((await client.post('/api/agents', form, { 'x-forwarded-for': address })).status).toBe(201);
  }
});
