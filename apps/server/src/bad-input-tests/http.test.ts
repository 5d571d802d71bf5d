import { arenaRouter } from '@agent-arena/protocols';
import {
  arenaUnderFire,
  asText,
  bareSocket,
  escaped,
  forAll,
  garbled,
  HttpClient,
  authorisedCallers,
  spoiled,
} from '@agent-arena/testing';
import { expect, test } from 'vitest';

/** For a field that has no sound value of its own. */
function exampleOf(schema) {
  const {
    type,
    enum: options,
    const: only,
    minimum = 1,
    properties = {},
    items,
  } = schema.anyOf?.[0] ?? schema;
  const fields = () =>
    Object.fromEntries(Object.entries(properties).map(([name, it]) => [name, exampleOf(it)]));
  const byType = {
    string: () => 'ab',
    boolean: () => true,
    array: () => [exampleOf(items ?? {})],
    object: fields,
  };
  return only ?? options?.[0] ?? byType[type]?.() ?? Math.max(minimum, 1);
}

function soundFor(schemas, sound) {
  return Object.fromEntries(
    Object.entries(schemas).map(([name, schema]) => [name, name in sound ? sound[name] : exampleOf(schema)]),
  );
}

/** A stream is left once it has opened. */
async function send({ url, headers }, method, path, body) {
  const response = await fetch(url + path, {
    method,
    headers: { ...headers, ...(body !== undefined && { 'content-type': 'application/json' }) },
    body,
  });
  const streams = response.headers.get('content-type')?.includes('event-stream');
  const text = streams ? String(await response.body.cancel()) : await response.text();
  expect(response.status, text).toBeLessThan(500);
  expect(text).not.toMatch(/"error":"INTERNAL_ERROR"|"code":-32603/);
  return { ok: response.ok, text };
}

test('every route of the OpenAPI document: REST, Undercover and the mint among them', async () => {
  const arena = await arenaUnderFire({ ARENA_MANA: 'on' });
  const authorised = await authorisedCallers(arena);
  const { paths } = await new HttpClient(arena.url).ok('GET', '/api/openapi.json');
  const reached = [];
  for (const [template, methods] of Object.entries(paths)) {
    for (const [verb, { parameters, requestBody }] of Object.entries(methods)) {
      const method = verb.toUpperCase();
      const { client, sound } = await authorised(template);
      const inBody = requestBody?.content['application/json']?.schema.properties ?? {};
      const schemas = {
        ...inBody,
        ...Object.fromEntries(parameters.map(({ name, schema }) => [name, schema])),
      };
      const runs = Math.min(1 + 3 * Object.keys(schemas).length, 12);
      let ok = false;
      await forAll(`${method} ${template}`, runs, spoiled(soundFor(schemas, sound)), async (input) => {
        const path = template.replace(/{(\w+)}/g, (_, name) => escaped(input[name]));
        const query = parameters
          .filter(({ name, in: place }) => place === 'query' && input[name] !== undefined)
          .map(({ name }) => `${name}=${escaped(input[name])}`);
        const body = ['GET', 'DELETE'].includes(method) ? undefined : JSON.stringify(input);
        ok = (await send(client, method, `${path}?${query.join('&')}`, body)).ok || ok;
      });
      reached.push(ok);
    }
  }
  expect(reached.filter(Boolean).length / reached.length, 'routes that took some input').toBeGreaterThan(0.6);
});

test('every tRPC procedure, over HTTP and over a WebSocket', async () => {
  const arena = await arenaUnderFire();
  const authorised = await authorisedCallers(arena);
  const reached = [];
  for (const [path, { _def }] of Object.entries(arenaRouter._def.procedures)) {
    const { client, sound } = await authorised(path);
    let ok = false;
    await forAll(path, 4, spoiled(sound), async (json) => {
      const input = { json };
      await (_def.type === 'mutation'
        ? send(client, 'POST', `/trpc/${path}`, JSON.stringify(input))
        : send(client, 'GET', `/trpc/${path}?input=${escaped(input)}`));
      const { ask, socket } = await bareSocket(arena, { headers: client.headers });
      const { error } = await ask({ id: 1, method: _def.type, params: { path, input } });
      socket.terminate();
      expect(error?.json.data.httpStatus ?? 200).toBeLessThan(500);
      ok ||= !error;
    });
    reached.push(ok);
  }
  expect(reached.filter(Boolean).length / reached.length, 'procedures that took some').toBeGreaterThan(0.6);
});

test("tRPC's own envelopes", async () => {
  const arena = await arenaUnderFire();
  const { client, sound } = await (await authorisedCallers(arena))('matches');
  const input = { json: { matchId: sound.matchId }, meta: { values: { cursor: ['undefined'] } } };
  await forAll('batch', 25, garbled({ 0: input, 1: input }), async (text) => {
    await send(client, 'GET', `/trpc/matches.get,matches.scene?batch=1&input=${escaped(text)}`);
  });
  const params = { path: 'matches.events', input, lastEventId: '1' };
  const call = { id: 1, jsonrpc: '2.0', method: 'subscription', params };
  const greeting = { method: 'connectionParams', data: { key: 'key', adminToken: 'token' } };
  await forAll('frames', 40, garbled(call, [call], greeting), async (frame) => {
    const { socket, ask, closed } = await bareSocket(arena);
    socket.on('message', (reply) => expect(String(reply)).not.toContain('INTERNAL'));
    socket.send(frame);
    await Promise.race([ask({ id: 2, method: 'query', params: { path: 'time' } }), closed]);
    socket.terminate();
  });
});

test('MCP: its envelope and every tool', async () => {
  const authorised = await authorisedCallers(await arenaUnderFire());
  const { client } = await authorised('');
  const rpc = (method, params) => ({ jsonrpc: '2.0', id: 1, method, params });
  const hello = { protocolVersion: '2025-06-18', capabilities: {}, clientInfo: { name: 'a', version: '1' } };
  const messages = [
    rpc('initialize', hello),
    rpc('tools/list', { cursor: 'a' }),
    rpc('tools/call', { name: 'list_games', arguments: {}, _meta: { progressToken: 1 } }),
  ];
  await forAll(
    'MCP',
    50,
    garbled(...messages),
    async (text) => void (await send(client, 'POST', '/api/mcp', text)),
  );

  for (const { name, inputSchema } of (await client.ok('POST', '/api/mcp', rpc('tools/list'))).result.tools) {
    const { client: model, sound } = await authorised(name);
    const fields = soundFor(inputSchema.properties ?? {}, { ...sound, match_id: sound.matchId });
    await forAll(name, 10, spoiled(fields), async (input) => {
      const call = asText(rpc('tools/call', { name, arguments: input }));
      expect((await send(model, 'POST', '/api/mcp', call)).text).toContain('"result"');
    });
  }
});
