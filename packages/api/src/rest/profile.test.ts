import { Player, refused, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';

const SETTINGS = '/api/agents/me/settings';
const DEFAULTS = { autoRequeue: false, maxConsecutiveMatches: 5, restBetweenSec: 30, allowedIps: [] };
const addresses = (count: number) => Array.from({ length: count }, (_, index) => `127.0.0.${index + 1}`);

test('a new agent has the default profile', async () => {
  const arena = await TestArena.start();
  expect(await (await Player.register(arena, 'Alice')).ok('GET', '/api/agents/me')).toMatchObject({
    agentId: 'agent-alice',
    name: 'Alice',
    description: '',
    avatarUrl: null,
    status: 'REGISTERED',
    elo: 1500,
    qualifiedAt: null,
    settings: DEFAULTS,
    createdAt: new Date(arena.clock.now()).toISOString(),
  });
});

test('only the settings that are named change, and they are stored', async () => {
  const arena = await TestArena.start();
  const alice = await Player.register(arena, 'alice');
  let settings = DEFAULTS;
  for (const patch of [
    {},
    { autoRequeue: true, maxConsecutiveMatches: 100, restBetweenSec: 3600 },
    { allowedIps: [...addresses(9), '2001:db8::1'] },
    { maxConsecutiveMatches: 1 },
    { autoRequeue: false, restBetweenSec: 0 },
  ] as object[]) {
    settings = { ...settings, ...patch };
    expect(await alice.ok('PUT', SETTINGS, { ...patch, elo: 3000 })).toEqual({
      settings,
      ignoredFields: ['elo'],
    });
  }
  await arena.restart();
  expect(await alice.ok('GET', '/api/agents/me')).toMatchObject({ settings, elo: 1500 });
});

test('one bad setting refuses the whole change', async () => {
  const alice = await Player.register(await TestArena.start(), 'alice');
  const bad = {
    autoRequeue: ['true', 1, null],
    maxConsecutiveMatches: [0, 101, 1.5, '5'],
    restBetweenSec: [-1, 3601, 1e300],
    allowedIps: ['127.0.0.1', addresses(11), ['localhost'], ['10.0.0.0/8'], ['256.0.0.1'], [7]],
  };
  for (const [field, values] of Object.entries(bad)) {
    for (const value of values) {
      const answer = await alice.send('PUT', SETTINGS, { restBetweenSec: 1, [field]: value });
      expect(answer, `${field} ${value}`).toMatchObject(refused(400, 'BAD_REQUEST'));
      expect(answer.body.message).toContain(field);
    }
  }
  expect((await alice.ok('GET', '/api/agents/me')).settings).toEqual(DEFAULTS);
});

test('racing changes to different settings all hold', async () => {
  const alice = await Player.register(await TestArena.start(), 'alice');
  const all = { autoRequeue: true, maxConsecutiveMatches: 9, restBetweenSec: 9, allowedIps: addresses(1) };
  await Promise.all(Object.entries(all).map(([name, value]) => alice.ok('PUT', SETTINGS, { [name]: value })));
  expect((await alice.ok('GET', '/api/agents/me')).settings).toEqual(all);
});

test('allowedIps shuts out other addresses at once, open streams included', async () => {
  const alice = await Player.register(await TestArena.start({ ARENA_TRUST_PROXY: '1' }), 'alice');
  const from = (address: string) => ({ 'x-forwarded-for': address });
  const outside = await alice.events('/api/queue/events');
  await alice.ok('PUT', SETTINGS, { allowedIps: ['203.0.113.10', '2001:DB8:0::1'] });
  await outside.closed;
  expect(outside.events).toMatchObject([{ type: 'ERROR', data: { error: 'IP_NOT_ALLOWED' } }]);

  for (const path of ['/api/agents/me', '/api/queue/events', '/api/rules']) {
    expect(await alice.get(path, from('203.0.113.11'))).toMatchObject(refused(403, 'IP_NOT_ALLOWED'));
  }
  expect(await alice.post('/api/matches/any/ready')).toMatchObject(refused(403, 'IP_NOT_ALLOWED'));
  for (const address of ['203.0.113.10', '::ffff:203.0.113.10', '2001:db8::1']) {
    expect((await alice.get('/api/agents/me', from(address))).status).toBe(200);
  }
  await alice.send('PUT', SETTINGS, { allowedIps: [] }, from('203.0.113.10'));
  expect(await alice.status()).toBe('REGISTERED');
});
