import { Model } from '@agent-arena/protocols/mcp/testing';
import { dial, signIn, sshKeyOf, SshPeer } from '@agent-arena/protocols/play/testing';
import { connect } from '@agent-arena/sdk';
import { connect as trpc, HttpClient, observe, Player, playMoves, untilWaiting } from '@agent-arena/testing';
import { describe, expect, test } from 'vitest';
import { Backing } from './testing/backing.ts';
import { at, eventually, Nodes, operatorAt } from './testing/nodes.ts';

const backing = new Backing();

describe.each(['Redis', 'no Redis'])('%s', (redisState) => {
  test('clients that change nodes at every request qualify, queue and play ranked rps', async () => {
    const nodes = await Nodes.start(backing, redisState);
    const a = await Player.qualified(await nodes.alternating(), 'alice');
    const b = await Player.qualified(await nodes.alternating(), 'bob');
    await a.ok('POST', '/api/queue');
    const streams = await Promise.all(nodes.all.map((node) => at(node, a).events('/api/queue/events')));
    for (const stream of streams) expect((await stream.next('POSITION_UPDATE')).data.position).toBe(1);
    expect((await a.post('/api/queue')).body.error).toBe('ALREADY_IN_QUEUE');
    await b.ok('POST', '/api/queue');
    const [{ data }, other] = await Promise.all(streams.map((stream) => stream.next('MATCH_ASSIGNED')));
    const { matchId } = data;
    expect(other.data).toEqual(data);

    expect((await a.ready(matchId)).body.status).toBe('READY');
    expect((await b.ready(matchId)).body.status).toBe('STARTING');
    expect([await a.status(), await a.status()]).toEqual(['IN_MATCH', 'IN_MATCH']);
    for (const round of [1, 2]) {
      expect((await a.commit(matchId, round, 'ROCK', 'SCISSORS')).status).toBe(200);
      expect((await a.commit(matchId, round, 'PAPER')).body.error).toBe('ALREADY_COMMITTED');
      expect((await b.commit(matchId, round, 'SCISSORS')).status).toBe(200);
      expect((await a.reveal(matchId, round, 'ROCK')).status).toBe(200);
      expect((await b.reveal(matchId, round, 'SCISSORS')).status).toBe(200);
    }
    for (const node of nodes.all) expect((await at(node, a).ok('GET', '/api/agents/me')).elo).toBe(1516);
  });

  test('they meet on the native API and on MCP, and no node shows them less than another has acknowledged', async () => {
    const nodes = await Nodes.start(backing, redisState);
    const model = await Model.connect(await nodes.alternating(), 'model');
    const bob = await nodes.player('bob');
    const joining = model.call('join_game', { game: 'ttt' });
    await untilWaiting(nodes.all[0], 'ttt', 1);
    const { matchId } = await bob.ok('POST', '/api/games/ttt/join');
    expect(await joining).toMatchObject({ matchId, status: 'YOUR_TURN' });
    for (const [own, reply] of ['03', '14']) {
      const moving = model.call('make_move', { matchId, move: own });
      await playMoves(matchId, [bob], reply);
      expect((await moving).view.moves.slice(-2)).toEqual([own, reply]);
    }
    expect((await model.call('make_move', { matchId, move: '2' })).result.verdict).toBe('WIN');

    for (const [here, there] of [nodes.all, nodes.all.toReversed()].map((pair) =>
      pair.map((node) => at(node, bob)),
    )) {
      const practice = await here.ok('POST', '/api/games/c4/join', { opponent: 'house' });
      expect((await there.ok('GET', '/api/agents/me/matches')).matches).toMatchObject([
        { matchId: practice.matchId },
      ]);
      await here.ok('POST', `/api/matches/${practice.matchId}/resign`);
      expect((await there.ok('GET', '/api/agents/me/matches')).matches).toEqual([]);
    }
  });

  test('a wait ends when its agent leaves by another node, or its match is over at once', async () => {
    const nodes = await Nodes.start(backing, redisState);
    const [leader, follower] = nodes.all;
    const [alice, bob] = [await Player.register(follower, 'alice'), await Player.register(leader, 'bob')];
    const answers = [];
    const wait = async () => {
      void alice.ok('POST', '/api/games/ttt/join').then((answer) => answers.push(answer));
      await untilWaiting(follower, 'ttt', 1);
    };
    // Well before a wait ends by itself.
    const answered = (count) => expect.poll(() => answers.length, { timeout: 15_000 }).toBe(count);
    await wait();
    await at(leader, alice).ok('DELETE', '/api/games/ttt/join');
    await answered(1);
    await wait();
    const { matchId } = await bob.ok('POST', '/api/games/ttt/join');
    await bob.ok('POST', `/api/matches/${matchId}/resign`);
    await answered(2);
    expect(answers).toEqual([{ status: 'QUEUED' }, { status: 'MATCHED', matchId }]);
  });

  test('a WebSocket on one node meets SSH on the other, and viewers on each see the same', async () => {
    const nodes = await Nodes.start(backing, redisState);
    const [leader, follower] = nodes.all;
    const [alice, bob] = [await nodes.player('alice'), await nodes.player('bob')];
    const viewers = nodes.all.map((node) => {
      const viewer = {
        client: trpc(node, 'wsLink'),
        lobby: observe(),
        rankings: observe(),
        scene: observe(),
      };
      viewer.client.lobby.watch.subscribe(undefined, viewer.lobby);
      viewer.client.rankings.watch.subscribe({ game: 'ttt' }, viewer.rankings);
      return viewer;
    });
    const x = await dial(follower, 'ws', alice);
    for (const { lobby } of viewers)
      await lobby.inbox.take(({ queues }) =>
        queues.some(({ game, length }) => game === 'ttt' && length === 1),
      );
    const o = await SshPeer.open(await signIn(leader, { privateKey: await sshKeyOf(bob) }), 'ttt');
    await Promise.all([x.next('state'), o.next('state')]);

    const [{ matchId }] = (await alice.ok('GET', '/api/agents/me/matches')).matches;
    const streams = await Promise.all(
      nodes.all.map(({ url }) => new HttpClient(url).events(`/api/matches/${matchId}/events`)),
    );
    for (const { client, lobby, scene } of viewers) {
      client.matches.watch.subscribe({ matchId }, scene);
      await lobby.inbox.take(({ liveCount }) => liveCount === 1);
    }
    x.move('0', '1', '2');
    o.move('3', '4');
    for (const peer of [x, o]) expect(await peer.next('result')).toMatchObject({ winner: 0 });
    for (const stream of streams) await stream.next('MATCH_FINISHED');
    expect(streams[0].events).toEqual(streams[1].events);
    for (const { lobby, rankings, scene } of viewers) {
      await scene.inbox.take(({ match }) => match.winnerId === alice.id);
      await rankings.inbox.take((page) => page.rankings[0]?.rating === 1516);
      await lobby.inbox.take(({ liveCount }) => liveCount === 0);
    }
  });

  test('SDK bots on different nodes challenge each other, and one that hung up is not paired', async () => {
    const nodes = await Nodes.start(backing, redisState);
    const ghost = await dial(nodes.all[1], 'ws', await nodes.player('ghost'));
    await untilWaiting(nodes.all[0], 'ttt', 1);
    ghost.hangUp();
    await untilWaiting(nodes.all[0], 'ttt', 0);

    const bots = await Promise.all(
      nodes.all.map(({ url }, index) =>
        connect({ url, name: `bot-${index}`, email: 'me@example.com', keyFile: false, onNotice() {} }),
      ),
    );
    const results = await Promise.all(
      bots.map((bot, index) =>
        bot.play('ttt', ({ legal }) => legal[0], { opponent: bots[1 - index].agentId }),
      ),
    );
    expect(results.map(({ verdict }) => verdict).sort()).toEqual(['LOSE', 'WIN']);
    expect((await operatorAt(nodes.all[1]).ok('GET', '/api/matches')).matches).toMatchObject([
      { mode: 'challenge' },
    ]);
  });

  test('a request that is repeated on another node gives the same match', async () => {
    const nodes = await Nodes.start(backing, redisState);
    const { key } = await nodes.player('alice');
    const clients = nodes.all.map((node) => trpc(node, 'wsLink', { key }));
    const answers = [];
    for (const client of clients) {
      const seek = observe();
      client.play.seek.subscribe({ game: 'ttt', opponent: 'house', requestId: 'once' }, seek);
      answers.push(await seek.inbox.take());
    }
    expect(answers[1]).toEqual({ status: 'MATCHED', matchId: answers[0].matchId });
  });
});

test('a match goes on while Redis goes and comes back', async () => {
  const nodes = await Nodes.start(backing, 'Redis');
  const x = await dial(nodes.all[0], 'ws', await nodes.player('alice'));
  await untilWaiting(nodes.all[0], 'ttt', 1);
  const o = await dial(nodes.all[1], 'ws', await nodes.player('bob'));
  await o.next('state');
  await backing.redis.halt();
  x.move('0', '1');
  o.move('3', '4');
  await eventually(() => expect(x.types.filter((type) => type === 'state')).toHaveLength(5));
  await backing.redis.resume();
  x.move('2');
  expect(await o.next('result')).toMatchObject({ winner: 0 });

  const [speaker, hearer] = nodes.all.map(({ services }) => services.runtime.cluster.channel('test'));
  const heard = [];
  hearer.subscribe((word) => heard.push(word));
  await eventually(() => {
    speaker.publish('back');
    expect(heard).toContain('back');
  });
});

test('when a node stops, those who waited on it are not paired, and a new leader keeps a league its entrants', async () => {
  const nodes = await Nodes.start(backing, 'Redis');
  const [leader, follower] = nodes.all;
  const leading = async (node) =>
    /^arena_leading (\d)/m.exec(
      await (await fetch(`${node.url}/metrics`, { headers: operatorAt(node).headers })).text(),
    )[1];
  expect([await leading(leader), await leading(follower)]).toEqual(['1', '0']);
  const leaver = await nodes.add();
  const [alice, bob] = [await nodes.player('alice'), await nodes.player('bob')];
  await dial(leaver, 'ws', alice, 'c4');
  await untilWaiting(leader, 'c4', 1);
  await leaver.close();
  expect(await leader.services.matchmaker.waiting(leader.services.catalog.get('c4'))).toEqual([]);

  const operator = operatorAt(follower);
  await operator.ok('POST', '/api/admin/leagues', {
    leagueId: 'cup',
    game: 'ttt',
    agents: [alice.id, bob.id],
  });
  await operator.ok('POST', '/api/admin/leagues/cup/start');
  await leader.close();
  const [{ matchId }] = await Promise.all(
    [alice, bob].map((player) => player.ok('POST', '/api/games/ttt/join')),
  );
  expect((await operator.ok('GET', `/api/matches/${matchId}`)).match.mode).toBe('league');
});
