import { connect } from 'node:net';
import { Duel, HttpClient, Player, TestArena } from '@agent-arena/testing';
import { expect, onTestFinished, test } from 'vitest';

const at = (seconds: number) => new Date(Date.UTC(2026, 1, 27, 1, 0, seconds)).toISOString();

test('a stream starts from the first event, in frames of id, type and one line of data', async () => {
  const { a, id } = await Duel.started(await TestArena.start());
  const stream = await a.events(`/api/matches/${id}/events`);
  await stream.next('ROUND_START');
  const data = `data: {"round":1,"commitDeadline":"${at(30)}"}\n\n`;
  expect(stream.text).toContain(
    `id: ${id}-1\nevent: MATCH_START\n${data}id: ${id}-2\nevent: ROUND_START\n${data}`,
  );
  expect(stream.response.headers).toMatchObject({
    'content-type': expect.stringContaining('text/event-stream'),
    'x-accel-buffering': 'no',
  });
});

test.each([
  ['1.0', (frame) => frame],
  ['1.1', (frame) => `${Buffer.byteLength(frame).toString(16)}\r\n${frame}\r\n`],
])('HTTP/%s gets its own framing, also behind another request', async (version, wrap) => {
  const arena = await TestArena.start();
  const { id } = await Duel.started(arena);
  const frames = ['MATCH_START', 'ROUND_START'].map((type, index) =>
    wrap(`id: ${id}-${index + 1}\nevent: ${type}\ndata: {"round":1,"commitDeadline":"${at(30)}"}\n\n`),
  );
  for (const earlier of ['', 'GET /api/queue HTTP/1.1\r\nhost: arena\r\n\r\n']) {
    let text = '';
    const socket = connect(Number(new URL(arena.url).port), '127.0.0.1').on('data', (data) => (text += data));
    onTestFinished(() => void socket.destroy());
    socket.write(`${earlier}GET /api/matches/${id}/events HTTP/${version}\r\nhost: arena\r\n\r\n`);
    await expect.poll(() => text).toContain(`\r\n\r\n${[wrap(': connected\n\n'), ...frames].join('')}`);
  }
});

test('players hear a match from their side, and everybody else as viewers', async () => {
  const arena = await TestArena.start();
  const duel = await Duel.started(arena);
  const open = (client: HttpClient) => client.events(`/api/matches/${duel.id}/events`);
  const [a, b, viewer] = [await open(duel.a), await open(duel.b), await open(new HttpClient(arena.url))];
  const third = await open(await Player.register(arena, 'carol'));
  await duel.play(['ROCK', 'SCISSORS'], ['SCISSORS', 'PAPER'], 2);
  for (const stream of [a, b, viewer, third]) await stream.next('MATCH_FINISHED');

  const round = ['ROUND_START', 'BOTH_COMMITTED', 'ROUND_RESULT'];
  const types = ['MATCH_START', ...round, ...round, 'MATCH_FINISHED'];
  for (const { events } of [a, b, viewer]) {
    expect(events).toMatchObject(types.map((type, index) => ({ id: `${duel.id}-${index + 1}`, type })));
    expect(events[2]?.data).toEqual({ round: 1, revealDeadline: at(15) });
    expect(events[4]?.data).toEqual({ round: 2, commitDeadline: at(35) });
  }
  expect(a.events[3]?.data).toEqual({
    round: 1,
    yourMove: 'ROCK',
    opponentMove: 'SCISSORS',
    result: 'WIN',
    prediction: { yours: 'SCISSORS', hit: true },
    score: { you: 2, opponent: 0 },
    nextRoundIn: 5,
    reason: null,
  });
  expect(b.events[3]?.data).toMatchObject({
    yourMove: 'SCISSORS',
    opponentMove: 'ROCK',
    result: 'LOSE',
    prediction: { yours: 'PAPER', hit: false },
    score: { you: 0, opponent: 2 },
  });
  expect(viewer.events[3]?.data).toMatchObject({
    round: 1,
    moveA: 'ROCK',
    moveB: 'SCISSORS',
    winner: 'A',
    readBonus: true,
    readBonusA: true,
    readBonusB: false,
    scoreA: 2,
    scoreB: 0,
  });
  const winner = duel.a.id;
  expect([a, b, viewer].map(({ events }) => events.at(-1)?.data)).toMatchObject([
    { winner, finalScore: { you: 4, opponent: 0 }, eloChange: 16 },
    { winner, finalScore: { you: 0, opponent: 4 }, eloChange: -16 },
    { winner, finalScoreA: 4, finalScoreB: 0 },
  ]);
  expect(third.events).toEqual(viewer.events);
  expect(viewer.text).not.toMatch(/yourMove|prediction/);
  // PAPER was only ever B's missed prediction.
  expect(a.text + viewer.text).not.toContain('PAPER');
});

test('no stream or snapshot holds a hash, a salt or a move of the open round', async () => {
  const arena = await TestArena.start();
  const { a, b, id } = await Duel.started(arena);
  await a.commit(id, 1, 'ROCK', 'SCISSORS');
  await b.commit(id, 1, 'PAPER');
  await a.reveal(id, 1, 'ROCK');
  for (const client of [a, b, new HttpClient(arena.url)]) {
    const whole = await client.events(`/api/matches/${id}/events`);
    const resynced = await client.events(`/api/matches/${id}/events`, { 'last-event-id': 'lost' });
    await whole.next('BOTH_COMMITTED');
    await resynced.next('RESYNC');
    const secrets = ['ROCK', 'PAPER', 'SCISSORS', a.salt(1), a.hash(1, 'ROCK'), b.hash(1, 'PAPER')];
    for (const secret of secrets) expect(whole.text + resynced.text).not.toContain(secret);
  }
});

test('a bad key or an unknown match is a plain error, not a stream', async () => {
  const { a, id } = await Duel.started(await TestArena.start());
  expect(await a.get(`/api/matches/${id}/events`, { 'x-agent-key': 'ak_live_wrong' })).toMatchObject({
    status: 401,
    body: { error: 'INVALID_KEY' },
  });
  expect(await a.get('/api/matches/match-0/events')).toMatchObject({
    status: 404,
    body: { error: 'NOT_FOUND' },
  });
});

test('a quiet stream has a first frame at once and a heartbeat every 15 s', async () => {
  const arena = await TestArena.start({ ARENA_READY_CHECK_SEC: '44' });
  const { a, id } = await Duel.matched(arena);
  const stream = await a.events(`/api/matches/${id}/events`);
  await stream.next(': connected');
  await arena.advance(44);
  await stream.next('MATCH_FINISHED');
  expect(stream.text.match(/^: heartbeat\n\n/gm)).toHaveLength(2);
});

test.each([
  { endsAt: '10.001', heartbeats: 1 },
  { endsAt: '9.999', heartbeats: 0 },
])('a stream closes 5 s after an end at $endsAt s', async ({ endsAt, heartbeats }) => {
  // The heartbeat at 15 s shows on which side of it the stream was closed.
  const arena = await TestArena.start({ ARENA_READY_CHECK_SEC: endsAt });
  const { a, id } = await Duel.matched(arena);
  const stream = await a.events(`/api/matches/${id}/events`);
  await arena.advance(15.001);
  await stream.closed;
  expect(stream.events).toMatchObject([{ type: 'MATCH_FINISHED' }]);
  expect(stream.text.split(': heartbeat').length - 1).toBe(heartbeats);
  expect(stream.response.complete).toBe(true);
});
