import { hash } from 'node:crypto';
import { expectWait, HttpClient, Player, refused, statuses, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';

const LIMITED = { ARENA_RATE_LIMITS: 'on', ARENA_TRUST_PROXY: '1' };

function register(arena: TestArena, name: unknown, more: object = {}, from = '203.0.113.1') {
  const form = { name, authorEmail: 'author@example.com', ...more };
  return new HttpClient(arena.url).post('/api/agents', form, { 'x-forwarded-for': from });
}

test('a registration gives an id and a key, of which only the hash is stored', async () => {
  const arena = await TestArena.start();
  const about = { description: 'Bayesian', avatarUrl: 'https://bot.example/face.png' };
  const { status, body } = await register(arena, 'DeepStrike-v3', {
    ...about,
    callbackUrl: 'https://bot.example/hook',
  });
  expect(status).toBe(201);
  expect(body).toMatchObject({
    agentId: 'agent-deepstrike-v3',
    apiKey: expect.stringMatching(/^ak_live_[A-Za-z0-9]{32}$/),
    status: 'REGISTERED',
    message: expect.stringContaining('qualification'),
  });

  const me = await new Player(arena.url, body.agentId, body.apiKey).ok('GET', '/api/agents/me');
  expect(me).toMatchObject({ ...about, name: 'DeepStrike-v3', elo: 1500, consecutiveQualFails: 0 });
  const stored = await arena.services.agents.get(body.agentId);
  expect(stored.keyHash).toBe(hash('sha256', body.apiKey));
  expect(JSON.stringify([stored, me])).not.toContain(body.apiKey);
});

test('values at the limits are accepted, and nothing is trimmed from an id', async () => {
  const arena = await TestArena.start();
  for (const name of ['0ab', 'A--b-', 'x'.repeat(32)]) {
    expect((await register(arena, name)).body.agentId).toBe(`agent-${name.toLowerCase()}`);
  }
  for (const [index, description] of ['', null, 'x'.repeat(500), '🪨'.repeat(500)].entries()) {
    expect((await register(arena, `bot-${index}`, { description })).status).toBe(201);
  }
});

test('a bad field is refused by name', async () => {
  const arena = await TestArena.start();
  const own = new URL(arena.url).port;
  const bad = {
    name: [undefined, null, 7, '', 'ab', 'x'.repeat(33), '-abc', 'a_b', 'a b', ' abc', 'abc\n', '石头剪刀布'],
    authorEmail: [undefined, 7, '', 'nobody', 'a@', 'a b@example.com', `${'a'.repeat(250)}@example.com`],
    description: [7, {}, 'x'.repeat(501), 'a\0b', 'a\ud800b'],
    avatarUrl: [7, 'face.png', 'javascript:alert(1)', `https://bot.example/${'x'.repeat(3000)}`],
    callbackUrl: ['hook', 'http://bot.example/', `https://localhost:${own}/`, `https://127.0.0.1:${own}/`],
  };
  for (const [field, values] of Object.entries(bad)) {
    for (const value of values) {
      const answer = await register(arena, 'alice', { [field]: value });
      expect(answer, `${field} ${value}`).toMatchObject(refused(400, 'BAD_REQUEST', { field }));
      expect(answer.body.message).toContain(field);
    }
  }
});

test('a name is taken in any case, and its owner keeps the key', async () => {
  const arena = await TestArena.start();
  const alice = await Player.register(arena, 'Alice');
  expect(await register(arena, 'aLICE')).toMatchObject(refused(409, 'NAME_TAKEN'));
  expect(await alice.status()).toBe('REGISTERED');
});

test('of racing registrations for one name, one wins and its key works', async () => {
  const arena = await TestArena.start();
  const answers = await Promise.all(['bob', 'Bob', 'BOB', 'boB'].map((name) => register(arena, name)));
  expect(statuses(answers)).toEqual([201, 409, 409, 409]);
  const key = answers.find(({ status }) => status === 201)?.body.apiKey;
  expect(await new Player(arena.url, 'agent-bob', key).status()).toBe('REGISTERED');
});

test('a stale key does not stop a registration', async () => {
  const stale = new Player((await TestArena.start()).url, 'agent-gone', 'ak_live_gone');
  expect((await stale.post('/api/agents', { name: 'new', authorEmail: 'a@example.com' })).status).toBe(201);
});

test('an e-mail address has five agents at most, in any case and under a race', async () => {
  const arena = await TestArena.start(LIMITED);
  const answers = await Promise.all(
    [1, 2, 3, 4, 5, 6].map((n) =>
      register(
        arena,
        `bot-${n}`,
        { authorEmail: n % 2 ? 'me@example.com' : 'ME@Example.com' },
        `192.0.2.${n}`,
      ),
    ),
  );
  expect(statuses(answers)).toEqual([201, 201, 201, 201, 201, 429]);
  const last = answers.find(({ status }) => status === 429);
  expect(last).toMatchObject(refused(429, 'REGISTRATION_LIMIT'));
  expect(last?.headers.get('retry-after')).toMatch(/^\d+$/);
});

test('an address registers three agents in a rolling hour, and only successes count', async () => {
  const arena = await TestArena.start(LIMITED);
  const attempt = (name: string, from?: string) =>
    register(arena, name, { authorEmail: `${name}@example.com` }, from);
  await attempt('first');
  arena.clock.jump(600_000);
  expect(statuses([await attempt('first'), await attempt('x')])).toEqual([400, 409]);
  const raced = await Promise.all(['second', 'third', 'fourth'].map((name) => attempt(name)));
  expect(statuses(raced)).toEqual([201, 201, 429]);

  await arena.restart();
  expectWait(await attempt('late'), 429, 'RATE_LIMITED', 3000);
  expect((await attempt('elsewhere', '203.0.113.2')).status).toBe(201);
  arena.clock.jump(3_000_000);
  expect((await attempt('late')).status).toBe(201);
  expectWait(await attempt('later'), 429, 'RATE_LIMITED', 600);
});
