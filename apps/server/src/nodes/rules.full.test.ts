import { systemClock } from '@agent-arena/core';
import { dial } from '@agent-arena/protocols/play/testing';
import { Player, playMoves, untilWaiting } from '@agent-arena/testing';
import { describe, expect, test } from 'vitest';
import { Backing } from './testing/backing.ts';
import { at, entriesOf, eventually, Nodes, operatorAt } from './testing/nodes.ts';

const backing = new Backing();

test('the request limit is for all nodes together, and for each while Redis is unavailable', async () => {
  const nodes = await Nodes.start(backing, 'Redis', { ARENA_RATE_LIMITS: 'on' });
  const players = [await nodes.player('alice'), await nodes.player('bob')];
  // Straight at the gates, so that a burst is within one window on any machine.
  async function admitted({ key }) {
    const gates = nodes.all.map(({ services }) => services.auth);
    const calls = Array.from({ length: 30 }, (_, index) =>
      gates[index % 2].agent({ key, address: '127.0.0.1' }),
    );
    return (await Promise.allSettled(calls)).filter(({ status }) => status === 'fulfilled').length;
  }
  expect(await admitted(players[0])).toBe(10);
  await backing.redis.halt();
  expect(await admitted(players[1])).toBe(20);
  const answers = await Promise.all(Array.from({ length: 60 }, () => players[0].get('/api/agents/me')));
  expect(new Set(answers.map(({ status }) => status))).toEqual(new Set([200, 429]));
});

describe.each(['Redis', 'Redis stopped'])('%s', (redisState) => {
  test('a new key, a removed SSH key and a ban close connections on another node', async () => {
    const nodes = await Nodes.start(backing, redisState);
    const [here, there] = nodes.all;
    const [alice, bob] = [await Player.register(here, 'alice'), await Player.register(here, 'bob')];
    const socket = await dial(there, 'ws', alice);
    const ssh = await dial(there, 'ssh', bob, 'c4');
    await Promise.all([socket.next('queued'), ssh.next('queued')]);
    const { apiKey } = await alice.ok('POST', '/api/agents/me/rotate-key');
    await bob.ok('DELETE', '/api/agents/me/ssh-keys');
    for (const peer of [socket, ssh]) expect(JSON.stringify(await peer.next('error'))).toContain('replaced');
    expect((await at(there, alice).get('/api/agents/me')).status).toBe(401);

    const renewed = new Player(there.url, alice.id, apiKey);
    await untilWaiting(here, 'ttt', 0);
    const x = await dial(there, 'ws', renewed);
    await untilWaiting(here, 'ttt', 1);
    const o = await dial(here, 'ws', bob);
    await x.next('state');
    await operatorAt(here).ok('POST', `/api/admin/agents/${alice.id}/ban`, { reason: 'spam' });
    // The message about the forfeit can overtake the one about the ban.
    const last = await x.inbox.take(({ type }) => type === 'error' || type === 'result');
    expect(last.error ?? last.reason).toMatch(/banned \(spam\)|^forfeit: banned$/);
    expect(await o.next('result')).toMatchObject({ winner: 1, reason: 'forfeit: banned' });
    expect((await renewed.post('/api/games/ttt/join')).body.error).toBe('BANNED');
    await operatorAt(here).ok('POST', `/api/admin/agents/${alice.id}/unban`);
    await eventually(() => renewed.ok('POST', '/api/games/ttt/join', { opponent: 'house' }));
  });
});

test('a node that joins extends nothing, and nodes that return together extend once', async () => {
  let downtime = 0;
  const nodes = await Nodes.start(backing, 'Redis', {}, { ...systemClock, now: () => Date.now() + downtime });
  const alice = await nodes.player('alice');
  const practise = () => alice.ok('POST', '/api/games/ttt/join', { opponent: 'house', clockSec: 600 });
  const matchIds = (await Promise.all(Array.from({ length: 20 }, practise))).map(({ matchId }) => matchId);
  const logs = (node) => Promise.all(matchIds.map((id) => entriesOf(node, id)));
  expect(await logs(await nodes.add())).toEqual(matchIds.map(() => []));

  await nodes.stop();
  downtime = 3_600_000;
  for (const node of await Promise.all([nodes.add(), nodes.add(), nodes.add()]))
    expect(await logs(node)).toEqual(matchIds.map(() => ['extension']));
  await playMoves(matchIds[0], [alice], '4');
});

test('after Postgres has been down, clocks restart, one node leads, and those who waited are paired', async () => {
  const nodes = await Nodes.start(backing, 'Redis');
  const [alice, bob] = [await nodes.player('alice'), await nodes.player('bob')];
  const { matchId } = await bob.ok('POST', '/api/games/c4/join', { opponent: 'house', clockSec: 600 });
  const x = await dial(nodes.all[1], 'ws', alice);
  await untilWaiting(nodes.all[0], 'ttt', 1);
  const clusters = nodes.all.map(({ services }) => services.runtime.cluster);

  await backing.postgres.halt();
  await eventually(() => expect(clusters.map(({ databaseDown }) => databaseDown)).toEqual([true, true]));
  expect((await bob.post(`/api/matches/${matchId}/resign`)).status).toBe(503);
  await backing.postgres.resume();
  await eventually(() => expect(clusters.filter(({ databaseDown }) => databaseDown)).toEqual([]));

  await dial(nodes.all[0], 'ws', bob);
  await x.next('state');
  expect(clusters.filter(({ leading }) => leading)).toHaveLength(1);
  expect(new Set(await entriesOf(nodes.all[1], matchId))).toEqual(new Set(['extension']));
});
