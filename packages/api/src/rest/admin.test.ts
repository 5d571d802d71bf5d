import { HttpClient, Player, refused, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';

const TOKENS = '/api/admin/tokens';

test('the operator creates agents, past the limits on registration', async () => {
  const arena = await TestArena.start({ ARENA_RATE_LIMITS: 'on' });
  for (const n of [1, 2, 3, 4, 5, 6]) {
    const { agentId, apiKey } = await arena.operator.ok('POST', TOKENS, { name: `Pupil-${n}` });
    expect(agentId).toBe(`agent-pupil-${n}`);
    expect(await new Player(arena.url, agentId, apiKey).status()).toBe('REGISTERED');
  }
  const form = { name: 'pupil-1', authorEmail: 'a@example.com' };
  expect(await new HttpClient(arena.url).post('/api/agents', form)).toMatchObject(refused(409, 'NAME_TAKEN'));
  for (const name of [undefined, 'a b', 7]) {
    const answer = await arena.operator.post(TOKENS, { name });
    expect(answer).toMatchObject(refused(400, 'BAD_REQUEST', { field: 'name' }));
  }
});

test('for an agent that exists, only the key changes', async () => {
  const arena = await TestArena.start();
  const old = await Player.qualified(arena, 'Alice');
  const before = await old.ok('GET', '/api/agents/me');
  const stream = await old.events('/api/queue/events');
  await arena.advance(1);
  const { agentId, apiKey } = await arena.operator.ok('POST', TOKENS, { name: 'ALICE' });
  expect(await new Player(arena.url, agentId, apiKey).ok('GET', '/api/agents/me')).toEqual(before);
  expect(await old.get('/api/agents/me')).toMatchObject(refused(401, 'INVALID_KEY'));
  await stream.closed;
});

test('nothing but the admin token will do', async () => {
  const arena = await TestArena.start();
  const alice = await Player.register(arena, 'alice');
  for (const token of ['', 'wrong', `${arena.adminToken}x`, alice.key]) {
    const answer = await alice.post(TOKENS, { name: 'alice' }, { 'x-admin-token': token });
    expect(answer).toMatchObject(refused(401, 'INVALID_ADMIN_TOKEN'));
    expect(JSON.stringify(answer.body)).not.toContain(arena.adminToken);
  }
  expect(await alice.status()).toBe('REGISTERED');
});

test('an agent that has locked itself out is let back in only when the operator says so', async () => {
  const arena = await TestArena.start();
  const locked = await Player.register(arena, 'locked');
  await locked.ok('PUT', '/api/agents/me/settings', { allowedIps: ['203.0.113.10'] });

  for (const [clearAllowedIps, status] of [
    [false, 403],
    [true, 200],
  ]) {
    const { apiKey } = await arena.operator.ok('POST', TOKENS, { name: 'locked', clearAllowedIps });
    expect((await locked.get('/api/agents/me', { 'x-agent-key': apiKey })).status).toBe(status);
  }
});
