import { bareSocket, connect, HttpClient, Player, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';

const TIME = { id: 1, method: 'query', params: { path: 'time' } };
const STACK = /stack|node_modules|\.ts:\d|Cannot (read|destructure)/;

const refusal = (error: string, message: RegExp) => ({
  error: { json: { message: expect.stringMatching(message), data: { error } } },
});

test('a malformed request over HTTP is refused in the shape that clients read', async () => {
  const client = new HttpClient((await TestArena.start()).url);
  const register = (body: unknown, headers = {}) => client.post('/trpc/agents.register', body, headers);
  const cases = [
    [register('{"json":'), 400, /JSON/],
    [register('null'), 400, /superjson/],
    [register({ name: 'alice' }), 400, /superjson/],
    [register({ json: [] }), 400, /object/],
    [register({ json: {}, meta: { values: { name: ['unheard-of'] } } }), 400, /name: is required/],
    [register(`{"json":${'['.repeat(30_000)}${']'.repeat(30_000)}}`), 400, /object/],
    [register(Buffer.from('{"json":"\xff"}', 'latin1')), 400, /UTF-8/],
    [register('a=b', { 'content-type': 'text/plain' }), 400, /content-type/],
    [client.get('/trpc/agents.register'), 400, /GET/],
    [client.get('/trpc/matches.get?input=%7B'), 400, /JSON/],
    [client.get('/trpc/time?connectionParams=x'), 400, /JSON/],
    [client.get(`/trpc/${Array(257).fill('time').join()}?batch=1`), 400, /Batch/],
    [client.get('/trpc/nothing'), 404, /nothing/],
    [client.get('/trpc/__proto__'), 404, /procedure/],
  ] as const;
  for (const [pending, status, message] of cases) {
    const answer = await pending;
    const body = refusal(status === 400 ? 'BAD_REQUEST' : 'NOT_FOUND', message);
    expect(answer).toMatchObject({ status, body });
    expect(JSON.stringify(answer.body)).not.toMatch(STACK);
  }
});

test.each(['httpLink', 'httpBatchLink'] as const)(
  '%s can read the refusal of a huge body',
  async (transport) => {
    const form = { name: 'alice', authorEmail: 'a@example.com', description: 'x'.repeat(65_536) };
    await expect(
      connect(await TestArena.start(), transport).agents.register.mutate(form),
    ).rejects.toMatchObject({
      data: { error: 'PAYLOAD_TOO_LARGE', httpStatus: 413, details: { limit: 65_536 } },
    });
  },
);

test('superjson annotations cannot make an input larger than it was sent', async () => {
  const alice = await Player.register(await TestArena.start(), 'alice');
  const update = (json: object, meta: object) => alice.post('/trpc/agents.updateSettings', { json, meta });
  const untouched = { result: { data: { json: { settings: { allowedIps: [] } } } } };
  for (const meta of [
    { values: { 'allowedIps.100000': ['undefined'] } },
    { referentialEqualities: { other: ['allowedIps.100000'] } },
    { values: { '__proto__.toString': ['undefined'] } },
  ]) {
    expect((await update({ allowedIps: [], other: {} }, meta)).body).toMatchObject(untouched);
  }
  const typed = await update(
    { allowedIps: 100_000 },
    { values: { allowedIps: [['typed-array', 'Int8Array']] } },
  );
  expect(typed.body).toMatchObject(refusal('BAD_REQUEST', /received number/));
});

test('a malformed frame is refused, and the connection goes on', async () => {
  const { ask } = await bareSocket(await TestArena.start());
  const frames = [
    ['{', /JSON/],
    ['7', /object/],
    [Buffer.from([0xff]), /binary/i],
    [{ ...TIME, method: 'shout' }, /method: .*mutation/],
    [{ ...TIME, id: null }, /id/],
    [{ ...TIME, params: { path: 'time', input: 7 } }, /superjson/],
    [{ ...TIME, params: { path: 'matches.get', input: { json: { matchId: '\0' } } } }, /U\+0000/],
    [[...Array(1024).fill({ id: 0, method: 'subscription.stop' }), TIME], /batch may have 1024/],
  ] as const;
  for (const [frame, message] of frames) {
    const reply = await ask(frame);
    expect(reply).toMatchObject(refusal('BAD_REQUEST', message));
    expect(JSON.stringify(reply)).not.toMatch(STACK);
  }
  expect(await ask({ ...TIME, params: { path: 'nothing' } })).toMatchObject(refusal('NOT_FOUND', /nothing/));
  expect(await ask(TIME)).toMatchObject({ id: 1, result: { data: { json: { timezone: 'UTC' } } } });
});

test('an oversized frame costs only its own connection', async () => {
  const arena = await TestArena.start();
  const [offender, bystander] = [await bareSocket(arena), await bareSocket(arena)];
  offender.socket.send('x'.repeat(65_537));
  expect(await offender.closed).toBe(1009);
  expect(await bystander.ask(TIME)).toHaveProperty('result');
});

test('a Host header that is no host name does no harm', async () => {
  const arena = await TestArena.start();
  const headers = { host: 'not a host' };
  expect((await new HttpClient(arena.url).events('/trpc/time', headers)).response.statusCode).toBe(200);
  expect(await (await bareSocket(arena, { headers })).ask(TIME)).toHaveProperty('result');
});
