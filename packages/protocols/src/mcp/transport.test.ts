import { HttpClient, Player, TestArena, untilWaiting } from '@agent-arena/testing';
import { expect, test } from 'vitest';
import { Model, waiting } from './testing/model.ts';

const PATH = '/api/mcp';
const PING = { jsonrpc: '2.0', id: 1, method: 'ping' };
const toolCall = (name, input) => ({ ...PING, method: 'tools/call', params: { name, arguments: input } });

test('a key is needed, as a bearer token or in x-agent-key, from an allowed address', async () => {
  const arena = await TestArena.start();
  const [alice, stranger] = [await Player.register(arena, 'alice'), new HttpClient(arena.url)];
  for (const [headers, error] of [
    [{}, 'MISSING_KEY'],
    [{ authorization: 'Bearer wrong' }, 'INVALID_KEY'],
  ]) {
    const answer = await stranger.post(PATH, toolCall('list_games'), headers);
    expect(answer).toMatchObject({ status: 401, body: { error } });
    expect(answer.headers.get('www-authenticate')).toMatch(/^Bearer realm=/);
  }
  const answer = await alice.post(PATH, PING);
  expect(answer.body).toEqual({ jsonrpc: '2.0', id: 1, result: {} });
  expect(answer.headers.has('mcp-session-id')).toBe(false);

  await alice.ok('PUT', '/api/agents/me/settings', { allowedIps: ['192.0.2.1'] });
  expect(await alice.post(PATH, PING)).toMatchObject({ status: 403, body: { error: 'IP_NOT_ALLOWED' } });
});

test('methods, origins, versions and bodies are answered as the transport prescribes', async () => {
  const arena = await TestArena.start({ ARENA_PUBLIC_URL: 'https://arena.example' });
  const alice = await Player.register(arena, 'alice');
  for (const method of ['GET', 'DELETE']) {
    const { status, headers } = await alice.send(method, PATH);
    expect([status, headers.get('allow')]).toEqual([405, 'POST']);
  }
  for (const [body, headers, status] of [
    [PING, { origin: 'https://arena.example' }, 200],
    [PING, { origin: 'http://localhost:6274' }, 200],
    [PING, { origin: 'https://elsewhere.example' }, 403],
    [PING, { origin: 'null' }, 403],
    [PING, { 'mcp-protocol-version': '2025-06-18' }, 200],
    [PING, { 'mcp-protocol-version': '1999-01-01' }, 400],
    [{ jsonrpc: '2.0', method: 'notifications/initialized' }, {}, 202],
    ['{', {}, 400],
    [[PING], {}, 400],
    [{ id: 1 }, {}, 400],
    [{ ...PING, params: { padding: 'x'.repeat(70_000) } }, {}, 413],
  ])
    expect((await alice.post(PATH, body, headers)).status, JSON.stringify(headers)).toBe(status);
});

test('every argument has one plain type, and a bad one is a tool error that names it', async () => {
  const arena = await TestArena.start();
  const [model, other] = [await Model.connect(arena, 'model'), await Model.connect(arena, 'other')];
  const { tools } = await model.client.listTools();
  for (const field of tools.flatMap(({ inputSchema }) => Object.values(inputSchema.properties)))
    expect(field).toEqual({
      type: expect.stringMatching(/^(string|integer)$/),
      description: expect.any(String),
    });
  expect(tools.find(({ name }) => name === 'make_move').inputSchema.required).toEqual(['matchId', 'move']);

  const { matchId } = await other.call('join_game', { game: 'ttt', opponent: 'house' });
  for (const [name, input, cause] of [
    ['join_game', {}, 'game: is required'],
    ['join_game', { game: 'poker' }, 'NOT_FOUND'],
    ['join_game', { game: 'ttt', oponent: 'house' }, 'oponent'],
    ['join_game', { game: 'ttt', opponent: 'house', clockSec: 601 }, 'from 1 to 600'],
    ['make_move', { matchId }, 'move: is required'],
    ['make_move', { matchId, move: JSON.parse('['.repeat(40) + ']'.repeat(40)) }, '16 levels'],
    ['make_move', { matchId, move: '4' }, 'NOT_YOUR_MATCH'],
    ['get_match', { matchId: 'match-0' }, 'NOT_FOUND'],
  ])
    expect(await model.call(name, input)).toMatchObject({
      isError: true,
      text: expect.stringContaining(cause),
    });
  await expect(model.call('castle')).rejects.toThrow('There is no such tool');
});

test('the limit on requests holds, but not for a move that is due', async () => {
  const alice = await Player.register(await TestArena.start({ ARENA_RATE_LIMITS: 'on' }), 'alice');
  const use = async (name, input) =>
    (await alice.ok('POST', PATH, toolCall(name, input))).result.structuredContent;
  const { matchId } = await use('join_game', { game: 'ttt', opponent: 'house' });
  for (let sent = 0; sent < 8; sent++) await alice.ok('POST', PATH, PING);
  expect((await alice.post(PATH, PING)).status).toBe(429);
  expect(await use('get_rankings')).toMatchObject({ error: 'RATE_LIMITED' });
  expect(await use('make_move', { matchId, move: '4' })).toMatchObject({ status: 'YOUR_TURN', turn: 3 });
});

test('hanging up ends the wait, and soon the place in the queue', async () => {
  const arena = await TestArena.start();
  const { headers } = await Player.register(arena, 'alice');
  const [hangUp, body] = [new AbortController(), JSON.stringify(toolCall('join_game', { game: 'ttt' }))];
  const post = () => fetch(arena.url + PATH, { method: 'POST', headers, body, signal: hangUp.signal });
  const { answer } = await waiting(arena, post);
  const queued = () => arena.services.matchmaker.waiting(arena.services.catalog.get('ttt'));
  await untilWaiting(arena, 'ttt', 1);
  hangUp.abort();
  await expect(answer).rejects.toThrow();
  await expect.poll(async () => (await queued())[0]?.expiresAt).toBe(arena.clock.now() + 5000);
});
