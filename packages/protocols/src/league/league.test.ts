import { verifyReplay } from '@agent-arena/sdk/replay';
import { expect, test, vi } from 'vitest';
import { runPlayer, runReferee } from './index.ts';
import {
  Classroom,
  listener,
  notFound,
  proper,
  properAnswer,
  result,
  standalone,
} from './testing/classroom.ts';
import { BODIES, messageSchema } from './wire/messages.ts';

const toolText = (message) => ({ content: [{ type: 'text', text: JSON.stringify(message) }] });
const TOOLS = ['receive_game_invitation', 'choose_parity', 'receive_game_over'];

/** One player for each dialect, in the order of their ids. Those with odd ids choose odd. */
async function enrolDialects(room) {
  const flat = await proper('odd');
  const wrapped = await listener((call, message) =>
    call.method === 'handle_message'
      ? result(call, { message: properAnswer(message, 'even') })
      : notFound(call),
  );
  const tools = await listener((call, message) =>
    result(
      call,
      TOOLS.includes(call.params.name)
        ? toolText(properAnswer(message, 'odd'))
        : { isError: true, content: [{ text: 'Unknown tool' }] },
    ),
  );
  const byType = await listener((call, message) =>
    ['GAME_INVITATION', 'parity_choose', 'GAME_OVER'].includes(call.method)
      ? [200, { params: properAnswer(message, 'even') }]
      : notFound(call),
  );
  const bare = await listener((_, { message_type }) => [
    500,
    message_type === 'GAME_INVITATION' ? { status: 'ACK' } : { choice: 'odd' },
  ]);
  const careless = await listener((_, message) => [
    200,
    { id: 'x', error: null, result: { ...properAnswer(message, 'even'), match_id: 'R9M9' } },
  ]);
  const asked = new Set();
  const capital = await listener((call, message) => {
    const first =
      message.message_type === 'CHOOSE_PARITY_CALL' &&
      !asked.has(message.match_id) &&
      asked.add(message.match_id);
    return result(call, properAnswer(message, first ? 'Even' : 'odd'));
  });
  const mortal = await listener((call, message) => {
    if (message.message_type === 'GAME_INVITATION' && message.round_id >= 5) mortal.die();
    return result(call, properAnswer(message, 'even'));
  });

  await room.enrol(flat);
  await room.call('handle_message', { message: room.registration('player', wrapped.url) });
  const { content } = await room.call('tools/call', {
    name: 'register_player',
    arguments: room.registration('player', tools.url),
  });
  expect(JSON.parse(content[0].text).player_id).toBe('P03');
  await room.admin('players', { display_name: 'Never registers', contact_endpoint: byType.url });
  for (const player of [bare, careless, capital, mortal]) await room.enrol(player);
  return { flat, careless, capital };
}

test('a class of slightly wrong players, one that dies, a referee that dies and a restart end with the right table', async () => {
  const room = await Classroom.open();
  const { flat, careless, capital } = await enrolDialects(room);
  const ninth = await runPlayer(standalone(room, 'Ninth'), 'odd');
  const outside = standalone(room, 'Outside');
  await room.admin(`referees/${(await runReferee(outside, 2, ['loopback'])).id}/approve`);

  // The referee goes between rounds 2 and 3, and the manager in the midst of round 4.
  let restarted;
  const { changed } = room.arena.services.tournaments;
  changed.listen(() => {
    const told = flat.heard.map(({ message_type, round_id }) => `${message_type} ${round_id}`);
    if (outside.say.mock.calls.length >= 5) outside.stop.abort();
    if (told.includes('GAME_OVER 4')) restarted ??= Promise.resolve().then(() => room.arena.restart());
  });
  await room.admin('start');
  await vi.waitFor(() => expect(restarted).toBeDefined(), 40_000);
  await restarted;
  const league = await room.finished();
  await ninth.finished;

  const choiceOf = (id) => (Number(id.slice(1)) % 2 ? 'odd' : 'even');
  const points = Object.fromEntries(league.standings.map(({ id }) => [id, 0]));
  for (const { a, b, round, matchId, referee } of league.fixtures) {
    const { view, match } = await room.operator.ok('GET', `/api/matches/${matchId}`);
    const drawn = view.drawnNumber % 2 ? 'odd' : 'even';
    for (const [own, rival] of [
      [a, b],
      [b, a],
    ]) {
      if (round >= 5 && [a, b].includes('P08')) points[own] += own === 'P08' ? 0 : 3;
      else points[own] += choiceOf(own) === choiceOf(rival) ? 1 : choiceOf(own) === drawn ? 3 : 0;
    }
    expect(verifyReplay(await room.operator.ok('GET', `/api/matches/${matchId}/replay`)).replay.mode).toBe(
      match.mode,
    );
    expect(match.mode).toBe(referee === 'REF02' ? 'reported' : 'league');
  }
  expect(Object.fromEntries(league.standings.map((row) => [row.id, row.points]))).toEqual(points);
  expect(league.standings.map(({ played }) => played)).toEqual(Array(9).fill(8));
  expect((await room.operator.ok('GET', '/api/matches')).matches).toHaveLength(36);
  expect(new Set(league.fixtures.map(({ referee }) => referee))).toEqual(new Set([null, 'REF01', 'REF02']));

  for (const message of flat.heard)
    expect(messageSchema(message.message_type).safeParse(message).error).toBeUndefined();
  expect(new Set(flat.heard.map(({ auth_token }) => auth_token))).toEqual(new Set(['tok_unused']));
  expect(flat.heard.at(-1)).toMatchObject({
    message_type: 'LEAGUE_COMPLETED',
    total_matches: 36,
    champion: { player_id: league.standings[0].id },
  });
  expect(capital.heard).toContainEqual(
    expect.objectContaining({
      error_code: 'E004',
      context: { invalid_choice: 'Even', valid_choices: ['even', 'odd'] },
    }),
  );
  expect(careless.heard).toContainEqual(expect.objectContaining({ error_code: 'E015' }));

  const reports = Object.fromEntries(league.reports.map(({ playerId, findings }) => [playerId, findings]));
  expect(Object.keys(reports), JSON.stringify(reports.P01)).toEqual([
    'P02',
    'P03',
    'P04',
    'P05',
    'P06',
    'P07',
    'P08',
  ]);
  expect(reports.P07).toMatchObject([
    {
      message: 'CHOOSE_PARITY_RESPONSE',
      subject: 'parity_choice',
      found: '"Even"',
      expected: expect.stringContaining('lower case'),
    },
  ]);
  expect(reports.P04).toContainEqual(expect.objectContaining({ subject: 'method', found: 'parity_choose' }));
  expect(Object.keys(BODIES)).toHaveLength(18);
});

async function oneMatch(reply, meanwhile) {
  const room = await Classroom.open();
  const [good, bad] = [await proper('even'), await listener(reply)];
  for (const player of [good, bad]) await room.enrol(player);
  await room.admin('start');
  const league = await room.finished(() => meanwhile?.(room, bad));
  const heard = (who, type) => who.heard.filter(({ message_type }) => message_type === type);
  return {
    league,
    over: heard(good, 'GAME_OVER')[0].game_result,
    good: (type) => heard(good, type),
    bad: (type) => heard(bad, type),
  };
}

test('a player that never chooses well is asked four times, and loses 0 to 3', async () => {
  const { league, over, good, bad } = await oneMatch((call, message) =>
    result(call, properAnswer(message, 'EVEN')),
  );
  expect(bad('CHOOSE_PARITY_CALL').map(({ deadline }) => deadline)).toEqual(
    Array(4).fill('2026-02-27T01:00:30Z'),
  );
  expect(over).toMatchObject({
    status: 'TECHNICAL_LOSS',
    winner_player_id: 'P01',
    drawn_number: null,
    choices: { P01: 'even', P02: null },
  });
  expect(league.standings).toMatchObject([
    { id: 'P01', points: 3 },
    { id: 'P02', points: 0, losses: 1 },
  ]);
  expect(good('ROUND_COMPLETED')).toMatchObject([
    { next_round_id: null, summary: { total_matches: 1, technical_losses: 1 } },
  ]);
  expect(good('LEAGUE_STANDINGS_UPDATE')).toMatchObject([
    { standings: [{ rank: 1, player_id: 'P01', wins: 1 }, { rank: 2 }] },
  ]);
});

test('a player that hangs gets one try and three retries of 5 s, each with E001', async () => {
  let timedOut = 0;
  const { over, bad } = await oneMatch(
    (call, message) => (message.message_type === 'GAME_INVITATION' ? null : result(call, {})),
    async ({ arena }, { heard }) => {
      if (
        heard.filter(({ message_type }) => message_type === 'GAME_INVITATION').length > timedOut &&
        ++timedOut
      )
        await arena.advance(5);
    },
  );
  expect(bad('GAME_INVITATION')).toHaveLength(4);
  expect(bad('GAME_ERROR')[0]).toMatchObject({
    error_code: 'E001',
    action_required: 'GAME_JOIN_ACK',
    retry_info: { retry_count: 1, max_retries: 3 },
  });
  expect(over.reason).toContain('P02 did not join: no whole answer in 5 s');
});

test.each([
  ['declines', { accept: false }, 'declined', 1],
  ['answers at length', { accept: true, padding: 'x'.repeat(11_000) }, 'over 10240 bytes', 4],
])('a player that %s forfeits', async (_, answer, reason, invitations) => {
  const { league, over, bad } = await oneMatch((call) => result(call, answer));
  expect(league.reports[0].advice[0].costsMatches).toBe(true);
  expect([over.winner_player_id, over.reason, bad('GAME_INVITATION').length]).toEqual([
    'P01',
    expect.stringContaining(reason),
    invitations,
  ]);
});

test('when both fail nobody scores, and a round waits out its notice', async () => {
  const room = await Classroom.open({}, { ARENA_LEAGUE_ROUND_NOTICE_SEC: '60' });
  const player = await listener((call) => result(call, { accept: false }));
  for (const display_name of ['One', 'Two']) await room.register(player.url, { display_name });
  await room.admin('start');
  await vi.waitFor(
    async () => expect([(await room.league()).round, player.heard.length]).toEqual([1, 2]),
    20_000,
  );
  await room.arena.advance(59);
  expect(player.heard.map(({ message_type }) => message_type)).toEqual([
    'ROUND_ANNOUNCEMENT',
    'ROUND_ANNOUNCEMENT',
  ]);
  await room.arena.advance(1);
  expect((await room.finished()).standings).toMatchObject(Array(2).fill({ played: 1, losses: 1, points: 0 }));
});
