import { HttpClient } from '@agent-arena/testing';
import { expect, test, vi } from 'vitest';
import { checkPlayer } from './index.ts';
import { Classroom, ENVELOPE, listener, proper, properAnswer, result } from './testing/classroom.ts';
import { messageSchema } from './wire/messages.ts';

const NOWHERE = 'http://localhost:1/mcp';
const refusal = (error_code) => ({ message_type: 'LEAGUE_ERROR', error_code });

test('registration gives ids and tokens, grants a free id that is asked for, and closes at the start', async () => {
  const room = await Classroom.open();
  const { url } = await proper('odd');
  const claim = (id, more) =>
    room.call('register_player', { ...room.registration('player', url, more), sender: `player:${id}` });
  const first = await claim('P07');
  expect(messageSchema('LEAGUE_REGISTER_RESPONSE').parse(first)).toMatchObject({
    status: 'ACCEPTED',
    player_id: 'P07',
    league_id: 'class',
    reason: null,
  });
  expect(first.auth_token).toMatch(/^tok_P07_/);
  expect([(await claim('P07')).player_id, (await claim('P07', { display_name: 'Other' })).player_id]).toEqual(
    ['P07', 'P01'],
  );
  expect(await room.register(url, { game_types: ['chess'] })).toMatchObject({
    status: 'REJECTED',
    player_id: null,
    reason: expect.stringContaining('Unsupported game type'),
  });

  await room.admin('start');
  expect(await room.register(url, { display_name: 'Late' })).toMatchObject({
    status: 'REJECTED',
    error_code: 'E019',
  });
  expect((await room.operator.post('/api/admin/leagues/class/start')).status).toBe(409);
});

test('a league takes 99 players, and the operator can take one out', async () => {
  const room = await Classroom.open();
  for (let player = 0; player < 99; player++) await room.register(`${NOWHERE}/${player}`);
  expect((await room.register(NOWHERE)).reason).toContain('Maximum players reached');
  await room.operator.ok('DELETE', '/api/admin/leagues/class/players/P42');
  expect((await room.register(NOWHERE)).player_id).toBe('P42');
});

test('a strict league refuses by code, and says that a lenient one would not', async () => {
  const room = await Classroom.open();
  const send = (changes) =>
    room.call('register_player', { ...room.registration('player', NOWHERE), ...changes });
  for (const timestamp of ['20250115T10:30:00Z', '20250115T103000Z', '2025-01-15T10:30:00.123456+00:00']) {
    expect((await send({ timestamp, auth_token: null })).status).toBe('ACCEPTED');
  }
  for (const timestamp of ['2025-01-15T10:30:00+02:00', '2025-01-15T10:30:00', '2025-02-30T10:30:00Z'])
    expect(await send({ timestamp })).toMatchObject(refusal('E021'));
  expect(await send({ protocol: 'league.v1' })).toMatchObject(refusal('E018'));
  expect(await room.register(NOWHERE, { protocol_version: '1.0.0' })).toMatchObject(refusal('E018'));
  expect(await send({ conversation_id: null })).toMatchObject({
    ...refusal('E003'),
    context: { field: 'conversation_id', hint: expect.stringContaining('lenient') },
  });
  for (const display_name of ['', 'x'.repeat(51), 'a\0', 7])
    expect(await room.register(NOWHERE, { display_name })).toMatchObject(refusal('E003'));

  await room.operator.ok('POST', '/api/admin/leagues', { leagueId: 'easy', lenient: true });
  expect(
    await room.call('register_player', { display_name: 'Lax', contact_endpoint: NOWHERE }),
  ).toMatchObject({ status: 'ACCEPTED', league_id: 'easy' });
});

test('what is not a call gets a JSON-RPC error', async () => {
  const client = new HttpClient((await Classroom.open()).arena.url);
  for (const [path, body, status, code] of [
    ['/mcp', '{', 200, -32700],
    ['/mcp', [], 200, -32600],
    ['/mcp', { id: 1, method: 'dance' }, 200, -32601],
    ['/mcp', { id: 1, method: 'league_query', params: 3 }, 200, -32602],
    ['/mcp', { method: 'league_query', params: { pad: 'x'.repeat(10_240) } }, 413, -32600],
    ['/leagues/%00/mcp', { method: 'league_query' }, 404, -32600],
  ]) {
    expect(await client.post(path, body)).toMatchObject({ status, body: { error: { code } } });
  }
});

test('an address that is not allowed names the setting that allows it', async () => {
  const room = await Classroom.open({}, { ARENA_PUBLIC_URL: 'https://arena.example' });
  expect(await room.register(NOWHERE)).toMatchObject({
    status: 'REJECTED',
    reason: expect.stringContaining('ARENA_OUTBOUND_ALLOW=loopback'),
  });
});

test('a call to /mcp that names an earlier league is never judged by the newest instead', async () => {
  const room = await Classroom.open();
  const { auth_token } = await room.register(NOWHERE);
  await room.arena.advance(1);
  await room.operator.ok('POST', '/api/admin/leagues', { leagueId: 'newer' });
  const message = { message_type: 'LEAGUE_QUERY', query_type: 'GET_STANDINGS', query_params: {} };
  const params = { ...ENVELOPE, ...message, auth_token, league_id: 'class' };
  expect((await room.call('league_query', params)).success).toBe(true);

  const outage = Object.assign(new Error('connect ECONNREFUSED'), { code: 'ECONNREFUSED' });
  vi.spyOn(room.arena.services.tournaments, 'get').mockRejectedValueOnce(outage);
  const answer = await new HttpClient(room.arena.url).post('/mcp', { id: 1, method: 'league_query', params });
  expect(answer).toMatchObject({ status: 503, body: { error: { code: -32603 } } });
});

test('the four queries need the token, and no error repeats it', async () => {
  const room = await Classroom.open({}, { ARENA_LEAGUE_ROUND_NOTICE_SEC: '60' });
  const { url } = await proper('odd');
  const { auth_token } = await room.register(url);
  for (const display_name of ['Two', 'Three']) await room.register(url, { display_name });
  await room.admin('start');
  const ask = (query_type, query_params = {}, changes = {}) =>
    room.call('league_query', {
      ...ENVELOPE,
      sender: 'player:P01',
      message_type: 'LEAGUE_QUERY',
      auth_token,
      league_id: 'class',
      query_type,
      query_params,
      ...changes,
    });

  expect((await ask('GET_STANDINGS')).data.standings.map(({ player_id }) => player_id)).toEqual([
    'P01',
    'P02',
    'P03',
  ]);
  expect((await ask('GET_SCHEDULE')).data.schedule).toHaveLength(3);
  expect((await ask('GET_SCHEDULE', { round_id: 2 })).data.schedule).toMatchObject([
    { round_id: 2, matches: [{ match_id: 'R2M1' }] },
  ]);
  expect((await ask('GET_NEXT_MATCH', { player_id: 'P01' })).data.next_match).toEqual({
    match_id: 'R2M1',
    round_id: 2,
    opponent_id: 'P03',
    referee_endpoint: `${room.arena.url}/leagues/class/mcp`,
  });
  expect(await ask('GET_PLAYER_STATS', { player_id: 'P02' })).toMatchObject({
    success: true,
    data: { played: 0, points: 0 },
  });
  expect(await ask('GET_NEXT_MATCH', { player_id: 'P99' })).toMatchObject({
    success: false,
    error: { error_code: 'E005', error_name: 'PLAYER_NOT_REGISTERED' },
  });

  expect(await ask('GET_WEATHER')).toMatchObject(refusal('E003'));
  expect(await ask('GET_STANDINGS', {}, { auth_token: '' })).toMatchObject(refusal('E011'));
  expect(await ask('GET_STANDINGS', {}, { auth_token: 'tok_x', sender: 'player:P50' })).toMatchObject(
    refusal('E005'),
  );
  const borrowed = await ask('GET_STANDINGS', {}, { sender: 'player:P02' });
  expect(borrowed).toMatchObject(refusal('E012'));
  expect(JSON.stringify(borrowed)).not.toContain(auth_token);
});

test('a report counts only from the assigned referee, once, and if it adds up', async () => {
  const room = await Classroom.open();
  const [player, approved, stranger] = [
    await proper('odd'),
    await listener((call) => result(call, {})),
    await listener((call) => result(call, {})),
  ];
  for (const display_name of 'ABCD') await room.register(player.url, { display_name });
  const referees = [];
  for (const { url } of [approved, stranger])
    referees.push(
      await room.call('register_referee', room.registration('referee', url, { max_concurrent_matches: 1 })),
    );
  await room.admin('referees/REF02/approve');
  await room.admin('start');

  await vi.waitFor(() => expect(approved.heard).toHaveLength(1), 20_000);
  const [{ match_id, player_A_id: a, player_B_id: b }] = approved.heard;
  const good = {
    winner: a,
    score: { [a]: 3, [b]: 0 },
    details: { drawn_number: 8, choices: { [a]: 'even', [b]: 'odd' } },
  };
  const report = ({ auth_token, referee_id }, changes) =>
    room.call('report_match_result', {
      ...ENVELOPE,
      sender: `referee:${referee_id}`,
      auth_token,
      message_type: 'MATCH_RESULT_REPORT',
      league_id: 'class',
      round_id: 1,
      game_type: 'even_odd',
      match_id,
      result: { ...good, ...changes },
    });
  expect(await report(referees[1])).toMatchObject(refusal('E012'));
  for (const changes of [
    { winner: b },
    { score: { [a]: 3, [b]: 1 } },
    { details: { ...good.details, drawn_number: 7 } },
  ]) {
    expect(await report(referees[0], changes)).toMatchObject(refusal('E003'));
  }
  expect(await report(referees[0])).toMatchObject({ status: 'ACCEPTED' });
  expect(
    await report(referees[0], {
      winner: b,
      score: { [a]: 0, [b]: 3 },
      details: { ...good.details, drawn_number: 7 },
    }),
  ).toMatchObject({ duplicate: true });

  // It takes its next match and never reports, so the built-in referee plays that one and the rest.
  const league = await room.finished(
    async ({ fixtures }) => fixtures[3].result && !fixtures[2].matchId && room.arena.advance(20),
  );
  expect(league.fixtures.map(({ referee }) => referee)).toEqual(['REF02', null, 'REF01', null, null, null]);
  expect(league.standings[0]).toMatchObject({ id: a, played: 3, points: 5 });
  expect(stranger.heard.filter(({ match_id }) => match_id)).toEqual([]);
});

test('a check finds nothing in a proper player, and names what a wrong one should fix', async () => {
  const { clock } = (await Classroom.open()).arena;
  expect(await checkPlayer((await proper('odd')).url, 'P01', clock)).toEqual({
    playable: true,
    findings: [],
  });
  const wrong = await listener((call, message) =>
    result(call, { ...properAnswer(message, 'Odd'), timestamp: '10:30' }),
  );
  const { playable, findings } = await checkPlayer(wrong.url, 'P01', clock);
  expect([playable, findings.map(({ subject, found }) => `${subject} ${found}`)]).toEqual([
    false,
    ['timestamp "10:30"', 'timestamp "10:30"', 'parity_choice "Odd"'],
  ]);
  wrong.die();
  expect((await checkPlayer(wrong.url, 'P01', clock)).findings).toMatchObject([{ subject: 'endpoint' }]);
});
