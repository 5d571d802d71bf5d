import { spectate } from '@agent-arena/sdk';
import { HttpClient, TestArena } from '@agent-arena/testing';
import { expect, test, vi } from 'vitest';
import { NAMES, Party } from './testing/party.ts';

const [A, B, C, D] = NAMES;
const refused = (code) => ({
  status: code,
  body: { code, message: expect.stringMatching(/^(?!.*成功).*\p{Script=Han}/u), data: {} },
});
const gather = async (names, environment) => Party.gather(await TestArena.start(environment), names);

test('registration trims and composes names, and every refusal is enveloped, in Chinese', async () => {
  const party = await gather([]);
  const register = (group_name) => party.anybody.post('/register', { group_name });
  expect((await party.get('/status')).status).toBe('waiting');
  expect((await register(' Cafe\u0301成功 ')).body).toMatchObject({
    code: 200,
    message: '注册成功',
    data: { group_name: 'Café成功', total_groups: 1 },
  });
  for (const name of ['', ' ', 7, undefined, 'x'.repeat(33), 'a\0'])
    expect(await register(name)).toMatchObject(refused(400));
  for (const body of ['{', '[]']) expect(await party.anybody.post('/vote', body)).toMatchObject(refused(400));
  expect(await party.anybody.post('/describe', 'x'.repeat(70_000))).toMatchObject(refused(413));
  expect((await party.anybody.get('/word?group_name=nobody')).body.message).toBe(
    '尚未分配词语：该组名未注册',
  );
  for (const path of ['/word?group_name=Café成功', '/word?group_name=nobody', '/result'])
    expect(await party.anybody.get(path)).toMatchObject(refused(404));
  expect(await party.anybody.post('/game/start')).toMatchObject(refused(403));
  expect(await party.host.post('/game/start')).toMatchObject(refused(400));
  expect(await party.get('/vote/details', 'Café成功')).toEqual({});

  await party.hosting('bots', { count: 9 });
  expect(await register('eleventh')).toMatchObject(refused(400));
  expect(await party.host.post('/game/start', { civilian_word: 'alone' })).toMatchObject(refused(400));
});

test('a round goes through its statuses, clocks and refusals, with every key always there', async () => {
  const party = await gather([A, B, C]);
  const keys = Object.keys(await party.get('/status'));
  const post = (path, body) => party.anybody.post(path, body);
  await party.hosting('start', { civilian_word: '甲', undercover_word: '乙' });
  expect(await party.host.post('/game/start')).toMatchObject(refused(400));
  await post('/register', { group_name: D });
  expect(await post('/ready', { group_name: D })).toMatchObject(refused(400));
  for (const group_name of [A, A, B])
    expect((await post('/ready', { group_name })).body).toMatchObject({
      message: expect.stringContaining('成功'),
      data: { auto_started: false },
    });
  const { order } = (await post('/ready', { group_name: C })).body.data;

  await party.arena.advance(5);
  const describing = await party.get('/status');
  expect(describing).toMatchObject({
    status: 'describing',
    round: 1,
    describe_order: order,
    current_speaker: order[0],
    current_speaker_index: 0,
    remaining_seconds: 175,
    speaker_remaining_seconds: 25,
  });
  expect(Object.keys(describing)).toEqual(keys);
  const say = (group_name, description) => post('/describe', { group_name, description });
  expect(await say(order[1], '抢先')).toMatchObject(refused(400));
  expect(await say(order[0], `是${(await party.get('/word', order[0])).word}`)).toMatchObject(refused(400));
  expect((await say(order[0], '重来')).body).toEqual({
    code: 200,
    message: '描述提交成功',
    data: { round: 1, total_descriptions: 1 },
  });
  expect(await say(order[0], '再说')).toMatchObject(refused(400));

  await party.hosting('voting/start');
  expect(await party.get('/status')).toMatchObject({
    status: 'voting',
    current_speaker: null,
    remaining_seconds: 120,
  });
  for (const target_group of [A, D, 'nobody'])
    expect(await post('/vote', { voter_group: A, target_group })).toMatchObject(refused(400));
  for (const [voter_group, target_group] of [
    [A, B],
    [B, A],
  ])
    await post('/vote', { voter_group, target_group });
  expect(await post('/vote', { voter_group: A, target_group: C })).toMatchObject(refused(400));
  expect(await party.hosting('voting/process')).toMatchObject({
    vote_count: { [A]: 1, [B]: 1 },
    max_voted_groups: [A, B],
    voted_groups: [A, B],
    round_scores: { [C]: 1 },
  });

  expect((await party.get('/status')).status).toBe('round_end');
  await party.arena.advance(120);
  expect(await party.get('/status')).toMatchObject({ status: 'describing', round: 2, voted_groups: [] });
  expect((await party.get('/descriptions?round=1')).total).toBe(3);
});

test('a move that cannot be taken for the moment is not blamed on the phase', async () => {
  const party = await gather([A, B, C]);
  await party.hosting('start');
  const { match } = await party.arena.services.rooms.get();
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const append = match.log.append.bind(match.log);
  vi.spyOn(match.log, 'append').mockImplementationOnce((...entry) => held.then(() => append(...entry)));
  // On a shared database each request first catches up, and would wait there behind the held move.
  vi.spyOn(match, 'catchUp').mockResolvedValue();
  const answers = Array.from({ length: 17 }, () => party.anybody.post('/ready', { group_name: A }));
  expect(await Promise.race(answers)).toMatchObject(refused(503));
  release();
  await Promise.all(answers);
});

test('the host sees who is offline and whose word was read elsewhere, and can remove, upload and reset', async () => {
  const party = await gather([A, B, C, D], { ARENA_TRUST_PROXY: '1' });
  expect(await party.host.post('/game/words', '甲|乙\n丙')).toMatchObject({
    status: 400,
    body: { data: { lines: [2] } },
  });
  expect(await party.hosting('words', '词语1,词语2,备注\n1. 甲,乙,天干')).toEqual({
    total: 1,
    pairs: [['甲', '乙']],
    skipped: [
      { line: 1, kind: 'heading', text: '词语1,词语2,备注' },
      { line: 2, kind: 'remark', text: '天干' },
    ],
  });
  expect(JSON.stringify(await spectate(party.arena).room('default'))).not.toMatch(/甲|天干/);
  await party.arena.advance(60);
  const { undercover_group: spy } = await party.hosting('start');
  for (const address of ['203.0.113.1', '203.0.113.1', '203.0.113.2']) {
    expect(
      (await party.anybody.get(`/word?group_name=${A}`, { 'x-forwarded-for': address })).body.data.word,
    ).toMatch(/^[甲乙]$/);
  }
  expect(await party.hosting('state')).toMatchObject({
    online_status: { [A]: true, [B]: false },
    reports: [{ group: A, type: 'word_read_elsewhere' }],
  });

  await party.hosting('remove_group', { group_name: NAMES.find((name) => name !== spy) });
  expect((await party.get('/status')).active_groups).toHaveLength(3);
  await party.hosting('reset');
  expect(await party.hosting('state')).toMatchObject({
    status: 'registered',
    round: 0,
    undercover_group: null,
    reports: [],
  });
  await party.hosting('clear_all');
  expect(await party.get('/groups')).toEqual({ groups: [], total: 0 });
});

test('a group that registers during a game counts as out until the next one', async () => {
  const party = await gather([A, B, C]);
  for (const step of ['start', 'round/start', 'voting/start']) await party.hosting(step);
  await party.anybody.ok('POST', '/register', { group_name: D });
  const isOut = async (name) => (await party.get('/status', name)).is_eliminated;
  expect([await isOut(A), await isOut(D)]).toEqual([false, true]);
  expect((await party.get('/groups')).groups.at(-1)).toMatchObject({ name: D, eliminated: true });

  await party.poll(A, { target: B });
  expect([(await party.hosting('voting/process')).game_ended, await isOut(D)]).toEqual([true, true]);
  await party.hosting('start');
  expect(await isOut(D)).toBe(false);
});

test('a client that restarts registers again and changes nothing, but needs its token where the room does', async () => {
  const party = await gather([A, B]);
  await party.hosting('bots', { count: 8 });
  await party.hosting('start');
  await party.hosting('settings', { registration_open: false });
  const room = await party.arena.services.rooms.get();
  const before = structuredClone(room.record);
  expect((await party.anybody.post('/register', { group_name: ` ${A}` })).body).toEqual({
    code: 200,
    message: '注册成功',
    data: { group_name: A, total_groups: 10, token: expect.any(String) },
  });
  expect(room.record).toEqual(before);
  expect(await party.anybody.post('/register', { group_name: '机器人1' })).toMatchObject(refused(400));

  const contest = await Party.gather(party.arena, [A, B], 'contest');
  for (const client of [contest.anybody, contest.as(B)])
    expect(await client.post('/register', { group_name: A })).toMatchObject(refused(400));
  const { data } = await contest.as(A).ok('POST', '/register', { group_name: A });
  await contest.anybody.ok('POST', '/register', { group_name: C });
  await contest.hosting('start');
  expect((await contest.anybody.get(`/word?group_name=${A}`, { 'x-group-token': data.token })).status).toBe(
    200,
  );
});

test("whatever no route serves is refused in the room's envelope, except on the native API's paths", async () => {
  const { arena } = await gather([]);
  await Party.gather(arena, [], 'r1');
  const client = new HttpClient(arena.url);
  for (const base of ['/api', '/rooms/r1/api']) {
    for (const path of ['/report', '/game', '/game/nothing', '/vote/成功'])
      for (const answer of [await client.get(base + path), await client.post(base + path, '{')])
        expect(answer, base + path).toMatchObject(refused(404));
    expect(await client.get(`${base}/register/`)).toMatchObject(refused(405));
    expect(await client.post(`${base}/status?x=1`)).toMatchObject(refused(405));
    expect(await client.post(`${base}/report`, 'x'.repeat(70_000))).toMatchObject(refused(413));
    expect(await client.get(`${base}/word/%zz`)).toMatchObject(refused(400));
  }
  expect((await fetch(`${arena.url}/api/ready`)).headers.get('allow')).toBe('POST');
  for (const path of ['r1/api', 'r1/api/', 'r2/api/status', 'r2/api/report'])
    expect(await client.get(`/rooms/${path}`), path).toMatchObject(refused(404));
  for (const path of ['/api/nothing', '/api/games/nothing/at/all'])
    expect((await client.get(path)).body).toEqual({
      error: 'NOT_FOUND',
      message: expect.any(String),
      details: {},
    });
});
