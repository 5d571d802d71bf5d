import { once } from 'node:events';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { generateHostKey } from '@agent-arena/server';
import { Player, TestArena } from '@agent-arena/testing';
import ssh2 from 'ssh2';
import { expect, test } from 'vitest';
import { SSH_AUTH_TRIES, SSH_SESSIONS } from './limits.ts';
import { signIn, sshKeyOf, SshPeer, table } from './testing/peer.ts';

async function start(environment = {}) {
  const arena = await TestArena.start(environment);
  const alice = await Player.register(arena, 'alice');
  return { arena, alice, privateKey: await sshKeyOf(alice) };
}

test('only the user game gets in, and only by signing with a registered key', async () => {
  const { arena, alice, privateKey } = await start();
  const [real, other] = [privateKey, generateHostKey()].map((key) => ssh2.utils.parseKey(key));
  const forged = Object.assign(real, { sign: (data) => other.sign(data) });
  for (const config of [
    { privateKey, username: 'root' },
    { privateKey: generateHostKey() },
    { password: alice.key },
    { authHandler: [{ type: 'publickey', username: 'game', key: forged }] },
  ])
    await expect(signIn(arena, config)).rejects.toThrow('authentication methods failed');
});

test('too many tries end the connection', async () => {
  const { arena, privateKey } = await start();
  const keys = [...Array(SSH_AUTH_TRIES).fill(generateHostKey()), privateKey];
  const authHandler = keys.map((key) => ({ type: 'publickey', username: 'game', key }));
  await expect(signIn(arena, { authHandler })).rejects.toThrow('hung up');
});

test('there is no PTY, forwarding or subsystem', async () => {
  const { arena, privateKey } = await start();
  const client = await signIn(arena, { privateKey });
  const ask = (method, ...args) => promisify(client[method]).apply(client, args);
  await expect(ask('exec', 'ttt', { pty: true })).rejects.toThrow('pseudo-terminal');
  await expect(ask('sftp')).rejects.toThrow('subsystem');
  await expect(ask('forwardIn', '127.0.0.1', 0)).rejects.toThrow('Unable to bind');
  await expect(ask('forwardOut', '127.0.0.1', 1, '127.0.0.1', arena.sshPort)).rejects.toThrow('open failure');
});

test('the end of input is a disconnect only at a turn with no move left', async () => {
  const { x, o } = await table(await TestArena.start(), 'ssh');
  x.channel.end('{"type":"move","move":"0"}\r\n\r\n{"type":"move","move":"1"}');
  o.move(3, 4);
  expect(await x.next('result')).toMatchObject({
    reason: 'forfeit: connection closed',
    observation: { board: [...'XX.OO....'] },
  });
  expect(await x.ended).toBe(0);
});

test('removing a key ends its sessions', async () => {
  const { arena, alice, privateKey } = await start();
  const peer = await SshPeer.open(await signIn(arena, { privateKey }), 'ttt');
  await peer.next('queued');
  const { keys } = await alice.ok('GET', '/api/agents/me/ssh-keys');
  await alice.ok('DELETE', `/api/agents/me/ssh-keys/${keys[0].id}`);
  expect(await peer.ended).toBe(1);
});

test('a session too many is told so', async () => {
  const { arena, privateKey } = await start();
  const client = await signIn(arena, { privateKey });
  await Promise.all(Array.from({ length: SSH_SESSIONS }, () => SshPeer.open(client, 'ttt')));
  expect((await (await SshPeer.open(client, 'ttt')).next('error')).error).toMatch(/8 sessions/);
});

test('a connection too many, and those that do nothing, are closed', async () => {
  const { arena, privateKey } = await start({ ARENA_MAX_CONNECTIONS: '4' });
  const idle = once(await signIn(arena, { privateKey }), 'close');
  const silent = [];
  while (silent.length < 3) {
    silent.push(connect(arena.sshPort, '127.0.0.1'));
    await once(silent.at(-1), 'readable');
  }
  expect(await text(connect(arena.sshPort, '127.0.0.1'))).toMatch(/limit of 4/);
  await arena.advance(30);
  for (const socket of silent) expect(await text(socket)).toMatch(/No SSH handshake within 30 s/);
  await idle;
});
