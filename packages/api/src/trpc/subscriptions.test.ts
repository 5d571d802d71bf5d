import { connect, Duel, HttpClient, observe, pathTo, Player, TestArena } from '@agent-arena/testing';
import { expect, test } from 'vitest';

/** Watched values are refreshed this long after a change. */
const REFRESH_SEC = 0.25;

test('the queue, the lobby, a scene and the rankings start with the present and follow it', async () => {
  const arena = await TestArena.start();
  const [a, b] = [await Player.qualified(arena, 'alice'), await Player.qualified(arena, 'bob')];
  const client = connect(arena, 'wsLink', { key: a.key });
  const [queue, lobby, rankings, scene] = [observe(), observe(), observe(), observe()];
  client.queue.events.subscribe(undefined, queue);
  client.lobby.watch.subscribe(undefined, lobby);
  client.rankings.watch.subscribe(undefined, rankings);
  expect(await lobby.inbox.take()).toMatchObject({ liveCount: 0 });
  expect(await rankings.inbox.take()).toMatchObject({ rankings: [{ rating: 1500 }, { rating: 1500 }] });

  const duel = await Duel.started(arena, [a, b]);
  const matchId = duel.id;
  expect(await queue.inbox.take(({ type }) => type === 'MATCH_ASSIGNED')).toMatchObject({
    data: { matchId },
  });
  client.matches.watch.subscribe({ matchId }, scene);
  expect(await scene.inbox.take()).toMatchObject({ view: { seat: null }, votes: { a: 0 } });
  await client.matches.vote.mutate({ matchId, viewerId: 'v', side: 'A' });
  await arena.advance(REFRESH_SEC);
  expect(await scene.inbox.take()).toMatchObject({ votes: { a: 1 } });
  expect(await lobby.inbox.take()).toMatchObject({ liveCount: 1 });

  await duel.sweep();
  await arena.advance(REFRESH_SEC);
  expect(await scene.ended).toBeUndefined();
  expect(scene.inbox.all.at(-1)).toMatchObject({ match: { winnerId: a.id } });
  expect(await rankings.inbox.take()).toMatchObject({ rankings: [{ rating: 1516 }, { rating: 1484 }] });
  expect((await lobby.inbox.take(({ liveCount }) => liveCount === 0)).today.matches).toBe(1);
});

test('match events resume by themselves over a restart, and are those of the REST stream', async () => {
  const arena = await TestArena.start();
  const duel = await Duel.started(arena);
  const events = observe();
  connect(arena, 'wsLink', { key: duel.a.key }).matches.events.subscribe({ matchId: duel.id }, events);
  await duel.play('ROCK', 'SCISSORS');
  await events.inbox.take(({ data }) => data.type === 'ROUND_RESULT');
  await arena.restart();
  await events.inbox.take(({ data }) => data.type === 'DEADLINE_EXTENDED');
  await duel.play('ROCK', 'SCISSORS', 3);
  expect(await events.ended).toBeUndefined();

  const rest = await duel.a.events(`/api/matches/${duel.id}/events`);
  await rest.next('MATCH_FINISHED');
  expect(events.inbox.all).toEqual(rest.events.map((data) => ({ id: data.id, data })));
});

test('lastEventId resumes or resyncs, over WebSocket and over HTTP', async () => {
  const arena = await TestArena.start();
  const { id: matchId } = await Duel.started(arena);
  for (const [lastEventId, type] of [
    [`${matchId}-1`, 'ROUND_START'],
    ['lost', 'RESYNC'],
  ] as const) {
    const events = observe();
    connect(arena, 'wsLink').matches.events.subscribe({ matchId, lastEventId }, events);
    expect(await events.inbox.take()).toMatchObject({ id: `${matchId}-2`, data: { type } });
    const stream = await new HttpClient(arena.url).events(pathTo('matches.events', { matchId }), {
      'last-event-id': lastEventId,
    });
    expect(await stream.next('message')).toMatchObject({ id: `${matchId}-2`, data: { json: { type } } });
  }
});

test('every subscription is also served over HTTP, with the key as a connection parameter', async () => {
  const arena = await TestArena.start();
  const { a, id: matchId } = await Duel.started(arena);
  const firstValues = {
    'queue.events': { type: 'MATCH_ASSIGNED' },
    'play.turns': { status: 'YOUR_TURN' },
    'matches.watch': { match: { id: matchId } },
    'matches.events': { type: 'MATCH_START' },
    'rankings.watch': { game: 'rps' },
    'lobby.watch': { liveCount: 1 },
  };
  const params = encodeURIComponent(JSON.stringify({ key: a.key }));
  for (const [procedure, json] of Object.entries(firstValues)) {
    const path = `${pathTo(procedure, { matchId })}&connectionParams=${params}`;
    const stream = await new HttpClient(arena.url).events(path);
    expect((await stream.next('message')).data).toMatchObject({ json });
    await stream.close();
  }
});

test('a subscription that is refused says why', async () => {
  const arena = await TestArena.start();
  const { id: matchId } = await Duel.started(arena);
  const carol = connect(arena, 'wsLink', { key: (await Player.register(arena, 'carol')).key });
  const [keyless, foreign, unknown] = [observe(), observe(), observe()];
  connect(arena, 'wsLink').queue.events.subscribe(undefined, keyless);
  carol.play.turns.subscribe({ matchId }, foreign);
  carol.matches.events.subscribe({ matchId: 'match-0' }, unknown);
  expect(await keyless.ended).toMatchObject({ data: { error: 'MISSING_KEY', httpStatus: 401 } });
  expect(await foreign.ended).toMatchObject({ data: { error: 'NOT_YOUR_MATCH', httpStatus: 403 } });
  expect(await unknown.ended).toMatchObject({ data: { error: 'NOT_FOUND', httpStatus: 404 } });
});

test("rotating a key ends its subscriptions and nobody else's", async () => {
  const arena = await TestArena.start();
  const { a, b, id: matchId } = await Duel.matched(arena);
  const [own, others] = [observe(), observe()];
  connect(arena, 'wsLink', { key: a.key }).play.turns.subscribe({ matchId }, own);
  connect(arena, 'wsLink', { key: b.key }).play.turns.subscribe({ matchId }, others);
  const overHttp = await a.events(pathTo('queue.events', {}));
  await Promise.all([own.inbox.take(), others.inbox.take(), overHttp.next('message')]);

  await a.ok('POST', '/api/agents/me/rotate-key');
  expect(await own.ended).toMatchObject({ data: { error: 'INVALID_KEY' } });
  expect((await overHttp.next('serialized-error')).data.json.data.error).toBe('INVALID_KEY');
  await overHttp.closed;
  await arena.advance(30);
  expect(await others.inbox.take()).toMatchObject({ status: 'FINISHED' });
});
