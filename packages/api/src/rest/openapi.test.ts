import { Ring } from '@agent-arena/protocols/mana/testing';
import { Duel, HttpClient, pairOverHttp, Player, playMoves, TestArena } from '@agent-arena/testing';
import addFormats from 'ajv-formats';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { afterEach, expect, test, vi } from 'vitest';
import { routes as league } from '../../../protocols/src/league/operations.ts';
import { routes as rps } from '../../../protocols/src/rps/operations.ts';
import { routes as undercover } from '../../../protocols/src/undercover/operations.ts';
import { NATIVE_ROUTES } from './routes.ts';

const ROUTES = [...NATIVE_ROUTES, ...rps, ...league, ...undercover];

afterEach(() => vi.restoreAllMocks());

const SSH_KEY = 'ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIAICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgIC';
const KEYS = '/api/agents/me/ssh-keys';

async function callUndercover(client, base) {
  const post = (path, body) => client.ok('POST', `${base}/${path}`, body);
  for (const group_name of 'abcd') await post('register', { group_name });
  await client.ok('POST', `${base}/game/words`, 'word1,word2\n甲|乙');
  await post('game/settings', { ready_seconds: 60 });
  for (const path of ['status', 'vote/details', 'game/state']) await client.ok('GET', `${base}/${path}`);
  await client.get(`${base}/result`);
  await post('game/start');
  await post('ready', { group_name: 'a' });
  const [group_name] = (await post('game/round/start')).data.order;
  await post('describe', { group_name, description: '好' });
  await post('game/voting/start');
  await post('vote', { voter_group: 'a', target_group: 'b' });
  await post('game/voting/process');
  for (const path of 'word status descriptions result vote/details groups scores'.split(' ')) {
    await client.ok('GET', `${base}/${path}?group_name=a`);
  }
  await client.ok('GET', `${base}/game/state`);
  await post('game/remove_group', { group_name: 'a' });
  for (const path of ['game/bots', 'game/reset', 'game/clear_all']) await post(path);
}

async function callMana(arena) {
  const client = new HttpClient(arena.url);
  const ring = await Ring.at(`${arena.url}/mana`, () => arena.clock.now());
  const [a, b] = await ring.begin('m');
  await ring.fight('m', [a, b]);
  const loot = await ring.hear('m', 'loot_reward');
  await (loot.winner === a.pubkey ? a : b).redeem(loot);
  const { quote } = await client.ok('POST', '/mint/v1/mint/quote/faucet', { amount: 1, unit: 'mana' });
  await client.ok('POST', '/mint/v1/checkstate', { Ys: [a.token.C] });
  const reads = ['health', 'v1/keys', `v1/keys/${a.token.id}`, `v1/mint/quote/faucet/${quote}`, 'v1/keys/00'];
  for (const path of ['/relay', '/mana/match/m', ...reads.map((read) => `/mint/${read}`)])
    await client.get(path);
}

async function callModeration(arena, operator, player) {
  const play = async () => (await player.ok('POST', '/api/games/ttt/join', { opponent: 'house' })).matchId;
  await Promise.all([play(), play(), play()]);
  await arena.advance(15);
  const matchId = await play();
  for (const list of ['agents', 'matches', 'flags']) await operator.ok('GET', `/api/admin/${list}`);
  const ofPlayer = [
    `flags/${player.id}/timeouts/dismiss`,
    `agents/${player.id}/ban`,
    `agents/${player.id}/unban`,
  ];
  for (const path of [`matches/${matchId}/abort`, ...ofPlayer])
    await operator.ok('POST', `/api/admin/${path}`);
}

/** Every request that is made from here on, by the test or by the server's own clients. */
function recordRequests() {
  const [real, calls] = [fetch, []];
  vi.spyOn(globalThis, 'fetch').mockImplementation(async (url, { method = 'GET', body, ...rest } = {}) => {
    const response = await real(url, { method, body, ...rest });
    const [type] = (response.headers.get('content-type') ?? '').split(';');
    if (type.endsWith('json')) {
      const request = /^[{[]/.test(body) ? JSON.parse(body) : undefined;
      calls.push({
        method,
        path: new URL(url).pathname,
        request,
        type,
        status: response.status,
        answer: await response.clone().json(),
      });
    }
    return response;
  });
  return calls;
}

async function callEveryRoute(arena) {
  await callMana(arena);
  const duel = await Duel.started(arena);
  const { a, b } = duel;
  await a.ok('POST', `/api/matches/${duel.id}/votes`, { viewerId: 'me', side: 'A' });
  await a.ok('GET', '/api/queue');
  for (const path of ['time', 'nothing']) await a.get(`/trpc/${path}`);
  await a.ok('POST', '/trpc/agents.updateSettings', { json: {} });
  await a.ok('GET', '/api/agents/me/matches');
  await a.ok('POST', '/api/mcp', { jsonrpc: '2.0', id: 1, method: 'tools/list' });
  await duel.sweep();
  const [matchId] = await pairOverHttp(arena, 'ttt', [a, b]);
  await playMoves(matchId, [a, b], '0');
  await b.ok('POST', `/api/matches/${matchId}/resign`);

  const reads =
    'health time rules games rankings matches replays openapi.json agents/me agents/me/stats agents/agent-bob nothing';
  for (const path of [
    ...reads.split(' '),
    ...[duel.id, matchId].flatMap((id) => [`matches/${id}`, `matches/${id}/replay`]),
  ]) {
    await a.get(`/api/${path}`);
  }
  await a.ok('DELETE', `${KEYS}/${(await a.ok('POST', KEYS, { publicKey: SSH_KEY })).id}`);
  for (const method of ['GET', 'DELETE']) await a.ok(method, KEYS);
  await a.ok('PUT', '/api/agents/me/webhook', { callbackUrl: 'https://bot.example/hook' });
  await a.ok('POST', '/api/agents/me/webhook/rotate-secret');
  await a.ok('GET', '/api/agents/me/webhook/failures');
  for (const method of ['GET', 'DELETE']) await a.ok(method, '/api/agents/me/webhook');
  for (const path of ['/api/queue', '/api/games/ttt/join']) await a.ok('DELETE', path);
  await a.ok('PUT', '/api/agents/me/settings', { restBetweenSec: 1 });
  await a.post('/api/admin/tokens', { name: 'minted' }, { 'x-admin-token': arena.adminToken });
  await a.ok('POST', '/api/agents/me/rotate-key');
  await a.get('/api/agents/me');

  const operator = arena.operator;
  const league = '/api/admin/leagues/cup';
  const member = { display_name: 'One', contact_endpoint: 'http://localhost:1/mcp' };
  await operator.ok('POST', '/api/admin/leagues', { leagueId: 'cup', lenient: true });
  for (const [display_name, path] of Object.entries({ A: '/mcp', B: '/leagues/cup/mcp', '': '/mcp' })) {
    for (const method of ['register_player', 'register_referee'])
      await operator.ok('POST', path, { jsonrpc: '2.0', id: 1, method, params: { ...member, display_name } });
  }
  await operator.ok(
    'DELETE',
    `${league}/players/${(await operator.ok('POST', `${league}/players`, member)).player_id}`,
  );
  for (const path of ['referees/REF02/approve', 'start']) await operator.ok('POST', `${league}/${path}`);
  for (const path of ['/api/leagues', '/api/leagues/cup', league]) await operator.ok('GET', path);

  await operator.ok('POST', '/api/admin/rooms', { roomId: 'second', requireToken: false });
  for (const base of ['/api', '/rooms/second/api']) await callUndercover(operator, base);

  await callModeration(arena, operator, b);

  const novice = await Player.register(arena, 'novice');
  const { qualMatchId } = await novice.ok('POST', '/api/agents/me/qualify');
  await novice.ok('POST', `/api/agents/me/qualify/${qualMatchId}/rounds/1`, { move: 'ROCK' });
}

test('the document has every route, and real requests and answers fit it', async () => {
  const arena = await TestArena.start({ ARENA_MANA: 'on' });
  const { paths, components, tags } = await new HttpClient(arena.url).ok('GET', '/api/openapi.json');
  expect([tags[0], tags.at(-1)]).toEqual([{ name: 'Agents' }, { name: 'Operator' }]);
  const calls = recordRequests();
  await callEveryRoute(arena);

  const ajv = addFormats(new Ajv2020({ strict: false }));
  const faults = (schema, value) => (ajv.validate({ ...schema, components }, value) ? '' : ajv.errorsText());
  // A fixed segment beats a parameter, as in the router.
  const templates = Object.keys(paths).sort((x, y) => x.split('{').length - y.split('{').length);
  const succeeded = new Set();
  for (const { method, path, request, type, status, answer } of calls) {
    const template = templates.find((each) =>
      new RegExp(`^${each.replace(/\{\w+\}/g, '[^/]+')}$`).test(path),
    );
    if (!template) continue;
    const { responses, requestBody } = paths[template][method.toLowerCase()];
    const { content } = status < 300 ? responses[status] : responses.default;
    expect(faults(content[type].schema, answer), `${method} ${path}`).toBe('');
    if (request) expect(faults(requestBody.content['application/json'].schema, request), path).toBe('');
    if (status < 300) succeeded.add(`${method} ${template}`);
  }

  const templateOf = (path) => path.replace(/:(\w+)/g, '{$1}');
  const answeringJson = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, { responses }]) =>
      !responses[405] && Object.keys((responses[200] ?? responses[201]).content)[0].endsWith('json')
        ? `${method.toUpperCase()} ${path}`
        : [],
    ),
  );
  expect(succeeded).toEqual(new Set(answeringJson));
  const documented = Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`),
  );
  expect(documented.toSorted()).toEqual(arena.served.map(templateOf).toSorted());
  expect(ROUTES.filter(({ operation, contentType }) => !operation.output && !contentType)).toEqual([]);
  for (const { path } of ROUTES.filter(({ contentType }) => contentType === 'text/event-stream'))
    expect(paths[templateOf(path)].get.responses[200].content).toHaveProperty('text/event-stream');
});

test("the document names each route's credentials, and every field of Undercover's answers", async () => {
  const arena = await TestArena.start({ ARENA_MANA: 'on' });
  const { paths, components } = await new HttpClient(arena.url).ok('GET', '/api/openapi.json');
  const schemesOf = (path, method) => paths[path][method].security.map((entry) => Object.keys(entry).join());
  expect(schemesOf('/mint/mint/loot', 'post')).toEqual(['nip98']);
  expect(schemesOf('/mint/verify-token', 'post')).toEqual(['nip98', '']);
  expect(schemesOf('/rooms/{roomId}/api/word', 'get')).toEqual(['groupToken', '']);
  expect(schemesOf('/api/game/start', 'post')).toEqual(['adminToken', 'bearer']);
  expect(schemesOf('/api/agents/me', 'get')).toEqual(['agentKey', 'bearer']);
  expect(schemesOf('/api/matches/{matchId}/events', 'get')).toEqual(['agentKey', 'bearer', '']);
  expect(components.securitySchemes).toMatchObject({
    groupToken: { in: 'header', name: 'X-Group-Token' },
    nip98: { scheme: 'Nostr' },
  });
  expect(paths['/api/matches/{matchId}/events'].get.parameters.at(-1)).toMatchObject({
    name: 'last-event-id',
    in: 'header',
  });
  expect(paths['/api/game/words'].post.requestBody.content).toHaveProperty('text/plain');

  // Closing every object makes a field that the document leaves out a fault.
  const closed = (schema) =>
    JSON.parse(JSON.stringify(schema), (_, part) =>
      part?.properties ? { ...part, additionalProperties: false } : part,
    );
  const ajv = addFormats(new Ajv2020({ strict: false }));
  const calls = recordRequests();
  await callUndercover(arena.operator, '/api');
  for (const { method, path, status, answer } of calls) {
    const { responses } = paths[path][method.toLowerCase()];
    const schema = closed((responses[status] ?? responses.default).content['application/json'].schema);
    expect(ajv.validate(schema, answer) ? '' : ajv.errorsText(), path).toBe('');
    expect(ajv.validate(schema, { ...answer, data: { ...answer.data, extra: 1 } }), path).toBe(false);
  }
});
