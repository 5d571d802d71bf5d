import { createHash } from 'node:crypto';
import { freePort } from '@agent-arena/db/testing';
import { connect } from '@agent-arena/sdk';
import { Player, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';
import { dial, SocketPeer, TRANSPORTS } from './testing/peer.ts';

async function start(environment = {}) {
  const arena = await TestArena.start(environment);
  return { arena, alice: await Player.register(arena, 'alice'), bob: await Player.register(arena, 'bob') };
}

test('a token is checked before the upgrade, and the header wins over the query', async () => {
  const { arena, alice } = await start();
  const open = (query, key) =>
    new SocketPeer(arena.url, query, key ? { authorization: `Bearer ${key}` } : {}).opened();
  await expect(open('game=ttt')).rejects.toThrow('401');
  await expect(open('token=wrong')).rejects.toThrow('401');
  await expect(open(`token=${alice.key}`, 'wrong')).rejects.toThrow('401');
  await (await open('game=ttt&token=wrong', alice.key)).next('queued');
});

test('an agent is refused with 403 at an address that it has not allowed', async () => {
  const { arena, alice } = await start();
  await alice.ok('PUT', '/api/agents/me/settings', { allowedIps: ['192.0.2.1'] });
  await expect(dial(arena, 'ws', alice)).rejects.toThrow('403');
});

test('replacing a key ends its connections', async () => {
  const { arena, alice } = await start();
  const peer = await dial(arena, 'ws', alice);
  await alice.ok('POST', '/api/agents/me/rotate-key');
  expect((await peer.next('error')).error).toMatch(/replaced/);
});

test('/play is also served on an address of its own', async () => {
  const address = `127.0.0.1:${await freePort()}`;
  const { alice } = await start({ AGENTBBS_GAME_WS_ADDR: address });
  await new SocketPeer(`http://${address}`, `game=ttt&token=${alice.key}`).next('queued');
  expect((await fetch(`http://${address}/api/health`)).status).toBe(404);
});

test('an agent never meets itself, and a closed socket leaves the queue', async () => {
  const { arena, alice, bob } = await start();
  const peers = [];
  for (let count = 0; count < 3; count++) {
    peers.push(await dial(arena, 'ws', alice));
    await peers[count].next('queued');
  }
  const [gone, first, second] = peers;
  gone.hangUp();
  await gone.ended;
  for (const [player, waiting] of [first, second].entries()) {
    expect(waiting.types).toEqual(['queued']);
    await dial(arena, 'ws', bob);
    expect(await waiting.next('hello')).toMatchObject({ player, opponent: bob.id });
  }
});

test.each(TRANSPORTS)('an agent on %s meets one on plain HTTP', async (transport) => {
  const { arena, alice, bob } = await start();
  const x = await dial(arena, transport, alice);
  await x.next('queued');
  x.move(0, 1, 2);
  await arena.advance(1);
  const { matchId } = await bob.ok('POST', '/api/games/ttt/join');
  for (const move of ['3', '4']) {
    const { turn } = await bob.ok('GET', `/api/matches/${matchId}/turn`);
    await bob.ok('POST', `/api/matches/${matchId}/moves`, { turn, move });
  }
  expect(await x.next('result')).toMatchObject({ outcome: 'win', rating: 1516 });
});

test.each(TRANSPORTS)('an agent on %s meets one on the SDK', async (transport) => {
  const { arena, alice, bob } = await start();
  const x = await dial(arena, transport, alice);
  await x.next('queued');
  x.move(0, 1, 2);
  const sdk = await connect({ url: arena.url, key: bob.key, keyFile: false, onNotice: () => undefined });
  expect(await sdk.play('ttt', ({ legal }) => legal.at(-1))).toMatchObject({ verdict: 'LOSE', elo: 1484 });
});

test.each(TRANSPORTS)(
  'text that cannot be stored is refused on %s as on REST, and play goes on',
  async (transport) => {
    const { arena, alice } = await start();
    const peer = await dial(arena, transport, alice, 'rps opponent=house');
    const { matchId } = await peer.next('hello');
    const hash = (salt) => createHash('sha256').update(`ROCK:${salt}`).digest('hex');
    peer.move({ type: 'ready' }, { type: 'commit', round: 1, hash: hash('a\0b') });
    for (const salt of ['a\0b', '\ud800']) {
      const move = { type: 'reveal', round: 1, move: 'ROCK', salt };
      peer.move(move);
      const { error } = await peer.next('error');
      expect(error).toBe((await alice.post(`/api/matches/${matchId}/moves`, { turn: 1, move })).body.message);
    }
    peer.move('resign');
    expect(await peer.next('result')).toMatchObject({ outcome: 'loss' });
  },
);
