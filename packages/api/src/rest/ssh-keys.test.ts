import { hash } from 'node:crypto';
import { Player, refused, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';

const KEYS = '/api/agents/me/ssh-keys';
const blob = (fill) =>
  Buffer.concat([Buffer.from('\0\0\0\x0bssh-ed25519\0\0\0\x20'), Buffer.alloc(32, fill)]);
const line = (fill) => `ssh-ed25519 ${blob(fill).toString('base64')}`;

test('keys are added, listed and removed, and belong to one agent', async () => {
  const arena = await TestArena.start();
  const [a, b] = [await Player.register(arena, 'alice'), await Player.register(arena, 'bob')];
  const added = await a.post(KEYS, { publicKey: `\uFEFF${line(1)} me@laptop\r\n` });
  const fingerprint = `SHA256:${hash('sha256', blob(1), 'base64').replace('=', '')}`;
  expect(added).toMatchObject({
    status: 201,
    body: { fingerprint, publicKey: line(1), comment: 'me@laptop' },
  });
  expect(await b.post(KEYS, { publicKey: line(1) })).toMatchObject(refused(409, 'KEY_TAKEN'));
  expect(await b.send('DELETE', `${KEYS}/${added.body.id}`)).toMatchObject(refused(404, 'NOT_FOUND'));

  for (let fill = 1; fill <= 10; fill++) await a.ok('POST', KEYS, { publicKey: line(fill) });
  expect(await a.post(KEYS, { publicKey: line(11) })).toMatchObject(
    refused(400, 'BAD_REQUEST', { limit: 10 }),
  );
  expect((await a.ok('DELETE', `${KEYS}/${added.body.id}`)).keys).toHaveLength(9);
  expect((await a.ok('DELETE', KEYS, { publicKey: line(2) })).keys).toHaveLength(8);
  expect(await a.send('DELETE', KEYS, { key: line(3) })).toMatchObject(refused(400, 'BAD_REQUEST'));
  await a.ok('DELETE', KEYS);
  expect(await a.ok('GET', KEYS)).toEqual({ keys: [] });
});

test.each([
  ['hello', 'must start with'],
  [line(1).slice(0, -8), 'is not a whole ssh-ed25519 key'],
  [line(1).replace('ssh-ed25519', 'ssh-rsa'), 'is not a whole ssh-rsa key'],
  [`${line(1)}\n${line(2)}`, 'one key'],
  ['-----BEGIN OPENSSH PRIVATE KEY-----', 'is a private key'],
])('%s is refused with its cause', async (publicKey, cause) => {
  const player = await Player.register(await TestArena.start(), 'alice');
  const { status, body } = await player.post(KEYS, { publicKey });
  expect([status, body.message]).toEqual([400, expect.stringContaining(cause)]);
});
