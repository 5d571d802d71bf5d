import { Player, TestArena } from '@agent-arena/testing';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect, test } from 'vitest';
import { Model, waiting } from './testing/model.ts';

const PATH = '/api/mcp';
const NEWEST = '2026-07-28';

/** The body and headers of a request in a revision that has no handshake. */
function modern(method, params = {}, revision = NEWEST) {
  const _meta = {
    'io.modelcontextprotocol/protocolVersion': revision,
    'io.modelcontextprotocol/clientCapabilities': {},
  };
  return [
    { jsonrpc: '2.0', id: 1, method, params: { ...params, _meta } },
    {
      'mcp-protocol-version': revision,
      'mcp-method': method,
      ...(params.name && { 'mcp-name': params.name }),
    },
  ];
}

test.each([
  ['auto', NEWEST],
  ['legacy', '2025-11-25'],
])(
  'version 2 of the client in mode %s speaks %s, and each tool keeps to its schema',
  async (mode, revision) => {
    const arena = await TestArena.start();
    const model = await Model.connect(arena, 'model', mode);
    expect(model.client.getNegotiatedProtocolVersion()).toBe(revision);
    expect(model.client.getInstructions()).toContain('join_game');

    const ajv = new Ajv2020({ validateFormats: false, allowUnionTypes: true });
    const { tools } = await model.client.listTools();
    const checks = new Map(tools.map(({ name, outputSchema }) => [name, ajv.compile(outputSchema)]));
    const used = new Set();
    async function call(name, input) {
      const [answer, fits] = [await model.call(name, input), checks.get(name)];
      // `answer` has two fields of the test's own, which a schema must allow.
      expect(fits(answer), `${name}: ${ajv.errorsText(fits.errors)}`).toBe(true);
      expect(fits({ text: answer.text }), name).toBe(false);
      used.add(name);
      return answer;
    }

    const { answer: queued } = await waiting(arena, () => call('join_game', { game: 'c4' }));
    await arena.advance(25);
    expect(await queued).toMatchObject({ status: 'QUEUED' });
    expect(await call('leave_queue', { game: 'c4' })).toMatchObject({ status: 'LEFT' });

    const { matchId } = await call('join_game', { game: 'ttt', opponent: 'house' });
    expect(await call('make_move', { matchId, move: '4' })).toMatchObject({ status: 'YOUR_TURN' });
    expect(await call('make_move', { matchId, move: '4' })).toMatchObject({ error: 'INVALID_MOVE' });
    expect(await call('wait_for_turn', { matchId })).toMatchObject({ turn: 3 });
    expect(await call('list_games', { game: 'ttt' })).toMatchObject({ matches: [{ matchId }] });
    expect(await call('get_match', { matchId })).toMatchObject({ toAct: [0] });
    expect(await call('resign', { matchId })).toMatchObject({ result: { verdict: 'LOSE' } });
    expect(await call('get_rankings')).toMatchObject({ game: 'rps' });
    expect(await call('qualify', { move: 'rock' })).toMatchObject({ round: 1 });
    expect(used).toEqual(new Set(checks.keys()));
    for (const name of used) expect(await call(name, { unknown: 1 })).toMatchObject({ isError: true });
  },
);

test.each(['2024-10-07', '2024-11-05', '2025-03-26', '2025-06-18', '2025-11-25'])(
  'revision %s is agreed in the handshake, and answered in JSON',
  async (protocolVersion) => {
    const alice = await Player.register(await TestArena.start(), 'alice');
    const post = (method, params) =>
      alice.post(
        PATH,
        { jsonrpc: '2.0', id: 1, method, params },
        { 'mcp-protocol-version': protocolVersion },
      );
    const clientInfo = { name: 'alice', version: '1' };
    const { body, headers } = await post('initialize', { protocolVersion, capabilities: {}, clientInfo });
    expect(headers.get('content-type')).toMatch(/^application\/json/);
    expect(body.result).toMatchObject({ protocolVersion, serverInfo: { name: 'agent-arena' } });

    const { result } = (await post('tools/call', { name: 'get_rankings' })).body;
    expect(Object.keys(result).sort()).toEqual(['content', 'structuredContent']);
    for (const method of ['initialize', 'tools/call'])
      expect((await post(method, {})).body.error.code).toBe(-32602);
  },
);

test('the newest revision is discovered, and its headers, origins and keys are checked', async () => {
  const alice = await Player.register(await TestArena.start(), 'alice');
  const [body, headers] = modern('server/discover');
  const found = await alice.post(PATH, body, headers);
  expect(found.body.result).toMatchObject({ supportedVersions: [NEWEST], capabilities: { tools: {} } });
  expect(found.headers.has('mcp-session-id')).toBe(false);

  for (const [changed, status] of [
    [{ 'mcp-method': 'tools/list' }, 400],
    [{ origin: 'https://elsewhere.example' }, 403],
    [{ 'x-agent-key': 'wrong' }, 401],
  ])
    expect((await alice.post(PATH, body, { ...headers, ...changed })).status).toBe(status);
  expect(await alice.post(PATH, ...modern('server/discover', {}, '2099-01-01'))).toMatchObject({
    status: 400,
    body: { error: { data: { supported: [NEWEST] } } },
  });
});

test('a subscription ends at once, because the list of tools never changes', async () => {
  const arena = await TestArena.start();
  const alice = await Player.register(arena, 'alice');
  const [body, headers] = modern('subscriptions/listen', { notifications: { toolsListChanged: true } });
  const response = await fetch(arena.url + PATH, {
    method: 'POST',
    headers: { ...alice.headers, ...headers },
    body: JSON.stringify(body),
  });
  expect(response.headers.get('content-type')).toBe('text/event-stream');
  expect(await response.text()).toContain('"resultType":"complete"');
});

test('a call that reaches no tool counts against the limit', async () => {
  const alice = await Player.register(await TestArena.start({ ARENA_RATE_LIMITS: 'on' }), 'alice');
  const [body, headers] = modern('tools/call', { name: 'castle' });
  const statuses = [];
  for (let round = 0; round < 6; round++)
    for (const name of ['castle', 'another name'])
      statuses.push((await alice.post(PATH, body, { ...headers, 'mcp-name': name })).status);
  expect(statuses.indexOf(429)).toBe(10);
});
