import { hash } from 'node:crypto';
import { Duel, Player, refused, statuses, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';

const ROTATE = '/api/agents/me/rotate-key';

test('the new key works at once, and the old key and its streams stop', async () => {
  const arena = await TestArena.start();
  const [old, bob] = [await Player.qualified(arena, 'alice'), await Player.register(arena, 'bob')];
  await old.ok('POST', '/api/queue');
  const [stream, bystander] = [await old.events('/api/queue/events'), await bob.events('/api/queue/events')];
  const answer = await old.ok('POST', ROTATE);
  expect(answer).toEqual({
    apiKey: expect.stringMatching(/^ak_live_[A-Za-z0-9]{32}$/),
    message: expect.stringContaining('invalid'),
    rotatedAt: new Date(arena.clock.now()).toISOString(),
  });

  expect(await old.get('/api/agents/me')).toMatchObject(refused(401, 'INVALID_KEY'));
  expect(await old.post(ROTATE)).toMatchObject(refused(401, 'INVALID_KEY'));
  expect(await new Player(arena.url, old.id, answer.apiKey).status()).toBe('QUEUED');
  expect((await arena.services.agents.get(old.id)).keyHash).toBe(hash('sha256', answer.apiKey));
  await stream.closed;
  expect(stream.events.at(-1)).toMatchObject({ type: 'ERROR', data: { error: 'INVALID_KEY' } });
  await arena.advance(15);
  expect((await bystander.next(': heartbeat')).type).toBe(': heartbeat');
});

test('a key cannot be rotated during a match, and can afterwards', async () => {
  const duel = await Duel.started(await TestArena.start());
  expect(await duel.a.post(ROTATE)).toMatchObject(refused(409, 'INVALID_STATE'));
  await duel.sweep();
  expect((await duel.a.post(ROTATE)).status).toBe(200);
});

test('of racing rotations one wins, so the only key handed out works', async () => {
  const arena = await TestArena.start();
  const alice = await Player.register(arena, 'alice');
  const answers = await Promise.all([1, 2, 3].map(() => alice.post(ROTATE)));
  expect(statuses(answers)).toEqual([200, 401, 401]);
  const key = answers.find(({ status }) => status === 200)?.body.apiKey;
  expect(await new Player(arena.url, alice.id, key).status()).toBe('REGISTERED');
});

test('a rotation that was let in with a key since replaced is refused', async () => {
  const arena = await TestArena.start();
  const alice = await Player.register(arena, 'alice');
  const admitted = await arena.services.agents.get(alice.id);
  await alice.ok('POST', ROTATE);
  await expect(arena.services.agents.rotateKey(admitted)).rejects.toMatchObject({
    code: 'INVALID_KEY',
  });
});
