import { HttpClient } from '@agent-arena/testing';
import { expect, test, vi } from 'vitest';
import { Classroom, ENVELOPE, proper } from './testing/classroom.ts';

const NOWHERE = 'http://localhost:1/mcp';
const details = (room) => room.operator.ok('GET', '/api/admin/leagues/class');
const registerReferee = (room, more, meta) =>
  room.call('register_referee', {
    ...room.registration('referee', NOWHERE, { max_concurrent_matches: 1, ...meta }),
    ...more,
  });

test('the same name and endpoint keep their id, whether they register or the operator adds them', async () => {
  const room = await Classroom.open();
  const add = (display_name) => room.admin('players', { display_name, contact_endpoint: NOWHERE });
  const answers = [
    await room.register(NOWHERE),
    await room.call('register_player', { ...room.registration('player', NOWHERE), sender: 'player:P09' }),
    await room.register('http://LOCALHOST:1/mcp'),
    await add('Student'),
    await add('Other'),
    await add('Other'),
    await room.register(NOWHERE, { display_name: 'Other' }),
    await room.register(`${NOWHERE}/2`),
  ];
  expect(answers.map(({ player_id }) => player_id).join()).toBe('P01,P01,P01,P01,P02,P02,P02,P03');
  expect((await room.league()).players).toBe(3);

  // The player may have kept any of the answers.
  const query = { ...ENVELOPE, message_type: 'LEAGUE_QUERY', league_id: 'class', query_params: {} };
  for (const { auth_token } of answers.slice(0, 4))
    expect(
      await room.call('league_query', { ...query, query_type: 'GET_STANDINGS', auth_token }),
    ).toMatchObject({ success: true });
});

test('a referee that registers again keeps its id, but its approval only if it shows its token', async () => {
  const room = await Classroom.open();
  const { auth_token } = await registerReferee(room);
  await room.admin('referees/Student/approve');
  await registerReferee(room, { auth_token });
  expect((await room.league()).referees).toMatchObject([{ id: 'REF02', approved: true }]);
  await registerReferee(room);
  expect((await room.league()).referees).toMatchObject([{ id: 'REF02', approved: false }]);
});

test('a player that restarts in a running league is let back in with a new token, and a referee is not', async () => {
  const room = await Classroom.open({}, { ARENA_LEAGUE_ROUND_NOTICE_SEC: '60' });
  const players = [await proper('odd'), await proper('even')];
  for (const player of players) await room.enrol(player);
  await registerReferee(room);
  await room.admin('start');
  await vi.waitFor(() => expect(players[1].heard).toHaveLength(1), 20_000);

  await room.enrol(players[1]);
  expect(players[1].token).toMatch(/^tok_P02_/);
  expect(await registerReferee(room)).toMatchObject({ error_code: 'E019' });
  await room.arena.advance(60);
  expect(await room.finished()).toMatchObject({ players: 2, reports: [] });
});

test("the operator chooses a player's id, and names a member by its name if only one has it", async () => {
  const room = await Classroom.open();
  const players = '/api/admin/leagues/class/players';
  const add = (display_name, path, player_id) =>
    room.operator.post(players, { display_name, contact_endpoint: NOWHERE + path, player_id });
  expect((await add('Ada L', '/1', 'P07')).body.player_id).toBe('P07');
  for (const [answer, why] of [
    [await add('Bo', '/2', 'P07'), 'P07 is taken'],
    [await add('Ada L', '/1', 'P08'), 'already, as P07'],
    [await add('Bo', '/2', 'P00'), 'must be P01 to P99'],
  ])
    expect([answer.status >= 400, answer.body.message]).toEqual([true, expect.stringContaining(why)]);

  for (const [name, path] of [
    ['Bo', '/2'],
    ['Bo', '/3'],
    ['P01', '/4'],
  ])
    await add(name, path);
  await expect(room.arena.services.leagues.withdraw('class', 'Bo')).rejects.toThrow('ids: P01, P02.');
  for (const who of ['Ada%20L', 'P01', 'Bo']) await room.operator.ok('DELETE', `${players}/${who}`);
  expect((await details(room)).members).toEqual([
    { id: 'P03', role: 'player', name: 'P01', endpoint: `${NOWHERE}/4` },
  ]);
});

test('refused registrations are listed and logged, and only the operator sees an endpoint', async () => {
  const room = await Classroom.open({}, { ARENA_PUBLIC_URL: 'https://arena.example' });
  const stranger = new HttpClient(room.arena.url);
  for (let time = 0; time < 2; time++) await room.register(NOWHERE);
  await room.register('localhost:8101', { display_name: 'No scheme' });
  await registerReferee(
    room,
    { timestamp: 'tok_P01_secret' },
    { display_name: `\x1b[2J\0\n${'x'.repeat(5000)}` },
  );
  await stranger.post('/mcp', { id: 1, method: 'register_agent' });
  await stranger.post('/mcp', { id: 1, method: 'dance' });
  await stranger.post('/leagues/clas/mcp', { id: 1, method: 'register_player' });

  const league = await stranger.ok('GET', '/api/leagues/class');
  expect(league.refusals).toMatchObject([
    { name: null, reason: expect.stringContaining('Method not found: "register_agent"') },
    { role: 'referee', name: ` [2J ${'x'.repeat(54)}…`, reason: expect.stringMatching(/^E021: timestamp/) },
    { name: 'No scheme', reason: expect.stringContaining('must be an http or https URL') },
    { role: 'player', name: 'Student', count: 2, reason: expect.stringContaining('ARENA_OUTBOUND_ALLOW') },
  ]);
  expect(JSON.stringify(league)).not.toMatch(/localhost|secret/);
  expect(room.arena.warnings.filter((line) => line.includes('registration was refused'))).toHaveLength(5);

  expect((await details(room)).refusals.map(({ endpoint }) => endpoint)).toEqual([
    null,
    NOWHERE,
    'localhost:8101',
    NOWHERE,
  ]);
  expect((await stranger.get('/api/admin/leagues/class')).status).toBe(401);
});

test('a league keeps its newest 50 refusals, and a repeated one counts as new', async () => {
  const room = await Classroom.open();
  const names = Array.from({ length: 52 }, (_, index) => `Student ${index}`);
  for (const display_name of names.toSpliced(40, 0, names[0]))
    await room.register(NOWHERE, { display_name, game_types: ['chess'] });
  expect((await room.league()).refusals.map(({ name }) => name)).toEqual(
    names.toSpliced(40, 0, names[0]).slice(3).toReversed(),
  );
});

test('a league with a manager id sends it in every answer and broadcast', async () => {
  const room = await Classroom.open({ managerId: 'LM01' });
  const player = await proper('odd');
  const answers = [await room.register(player.url), await room.register(player.url, { display_name: '' })];
  await room.register(player.url, { display_name: 'Other' });
  await room.admin('start');
  expect((await room.finished()).managerId).toBe('LM01');
  expect(new Set([...answers, ...player.heard].map(({ sender }) => sender))).toEqual(
    new Set(['league_manager:LM01', 'referee:REF01']),
  );
});
