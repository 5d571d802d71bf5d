import { HttpClient } from '@agent-arena/testing';
import { expect, test, vi } from 'vitest';
import { checkPlayer, runReferee } from './index.ts';
import {
  Classroom,
  listener,
  notFound,
  proper,
  properAnswer,
  result,
  standalone,
} from './testing/classroom.ts';
import { readAnswer } from './wire/read-answer.ts';

const failure = ({ id }, code, message, data) => [
  200,
  { jsonrpc: '2.0', id, error: { code, message, data } },
];
const answering = (change) => (call, message) => result(call, change(properAnswer(message, 'odd'), message));

/** Plays one match against a proper player, and gives what the report then says about the other. */
async function play(reply, { added = false, wrapped = false, token } = {}) {
  const room = await Classroom.open();
  const calls = [];
  const player = await listener((call, message) => (calls.push(call), reply(call, message)));
  await room.enrol(await proper('odd'));
  if (added)
    player.token = (
      await room.admin('players', { display_name: 'Added', contact_endpoint: player.url })
    ).auth_token;
  else if (wrapped)
    player.token = (
      await room.call('register_player', { message: room.registration('player', player.url) })
    ).auth_token;
  else await room.enrol(player);
  player.token = token ?? player.token;
  await room.admin('start');
  const league = await room.finished();
  await room.arena.services.leagueV2.findings.flush();
  const { reports } = await room.league();
  const lines = (reports[0]?.advice ?? []).map(({ text, costsMatches }) =>
    costsMatches ? `! ${text}` : text,
  );
  return { lines, calls, reports, forfeited: league.fixtures[0].result.reason !== null };
}

test.each([
  ['the error -32000', (call) => failure(call, -32000, "'message'")],
  ['the error -32602', (call) => failure(call, -32602, 'Invalid params')],
  ['HTTP 500', () => [500, 'Internal Server Error']],
  ['HTTP 422', () => [422, { detail: [{ loc: ['message'], msg: 'Field required' }] }]],
])(
  'a handle_message player that answers a flat call with %s plays, and has one thing to fix',
  async (_, refuse) => {
    const { lines, forfeited, calls } = await play(
      (call, message) => {
        if (call.method !== 'handle_message') return refuse(call);
        return message.message_type === 'ROUND_ANNOUNCEMENT'
          ? notFound(call)
          : result(call, properAnswer(message, 'odd'));
      },
      { added: true },
    );
    expect([forfeited, lines]).toEqual([
      false,
      [expect.stringContaining('wraps messages in "params.message"')],
    ]);
    expect(calls.filter(({ method }) => method === 'choose_parity')).toEqual([]);
  },
);

test('any error leads on to the message type as the method, and then to parity_choose', async () => {
  const { lines, forfeited } = await play((call, message) =>
    ['GAME_INVITATION', 'parity_choose'].includes(call.method) || /notify|update/.test(call.method)
      ? result(call, properAnswer(message, 'odd'))
      : failure(call, -32603, 'No handler'),
  );
  expect([forfeited, lines]).toEqual([
    false,
    [
      'Methods: found "parity_choose" and "GAME_INVITATION"; name them "choose_parity" and "handle_game_invitation"',
    ],
  ]);
});

test('a form that is merely acknowledged is not taken for the one that works', async () => {
  let invitations = 0;
  const { lines, forfeited } = await play((call, message) => {
    if (call.method === 'handle_game_invitation' && invitations++ === 0)
      return failure(call, -32603, 'Warming up');
    return result(
      call,
      call.params.message_type && call.method !== 'GAME_INVITATION' ? properAnswer(message, 'odd') : {},
    );
  });
  expect([forfeited, lines]).toEqual([false, [expect.stringContaining('got the error "Warming up"')]]);
});

test.each(['ok', 'ACK'])(
  'a flat player that wraps only its registration, and answers unknown methods with %s, plays',
  async (status) => {
    const { reports, lines, forfeited } = await play(
      (call, message) =>
        result(call, /^(handle_game|choose)/.test(call.method) ? properAnswer(message, 'odd') : { status }),
      { wrapped: true },
    );
    expect([forfeited, lines]).toEqual([false, [expect.stringMatching(/under "register_player"$/)]]);
    expect(reports[0].findings).toHaveLength(1);
  },
);

test('an answer wrapped in result.message is read, and reported by a league and by a check', async () => {
  const reply = answering((message) => ({ message }));
  const { lines, forfeited } = await play(reply);
  expect([forfeited, lines]).toEqual([false, [expect.stringContaining('a "message" wrapper for "result"')]]);
  const { clock } = (await Classroom.open()).arena;
  expect(await checkPlayer((await listener(reply)).url, 'P01', clock)).toMatchObject({
    playable: true,
    findings: [{ subject: 'result' }, { subject: 'result' }],
  });
});

test('refused broadcasts make one line, with the whole error and without addresses or tokens', async () => {
  const error = `Invalid sender: it must have the form type:id. ${'More detail. '.repeat(30)}The end.`;
  const { lines, forfeited } = await play((call, message) =>
    message.sender.includes(':')
      ? result(call, properAnswer(message, 'odd'))
      : failure(call, -32602, error, { at: 'http://localhost:8101/mcp', auth_token: 'mine' }),
  );
  expect([forfeited, lines.length]).toEqual([false, 1]);
  for (const part of ['ROUND_ANNOUNCEMENT', 'LEAGUE_COMPLETED', error, 'manager id'])
    expect(lines[0]).toContain(part);
  expect(lines[0]).not.toMatch(/localhost|mine/);
});

test('an error that is nested too deeply to quote is still only an error', () => {
  const text = `{"error":${'['.repeat(5000)}${']'.repeat(5000)}}`;
  expect(readAnswer({ status: 200, text }, 1, 'flat').kind).toBe('error');
});

test('a player without the optional methods has nothing to fix', async () => {
  const { reports } = await play((call, message) =>
    /^(GAME_[IO]|CHOOSE)/.test(message.message_type)
      ? result(call, properAnswer(message, 'odd'))
      : notFound(call),
  );
  expect(reports).toEqual([]);
});

test.each([
  ['secret-of-mine', 'another token'],
  ['tok_unused', "a copy of the call's token"],
])('the token %s is reported, but not repeated', async (token, found) => {
  const { lines, reports } = await play(
    answering((answer) => answer),
    { token },
  );
  expect(lines).toEqual([
    `CHOOSE_PARITY_RESPONSE and GAME_JOIN_ACK: found ${found} for "auth_token"; it must be the token from registration`,
  ]);
  expect(JSON.stringify(reports)).not.toContain(token);
});

test('many findings make one line a cause, and what costs matches comes first', async () => {
  const { lines, reports } = await play((call, { message_type }) =>
    result(
      call,
      message_type === 'GAME_INVITATION'
        ? { status: 'ACK', matchId: 'R1M1', playerId: 'P02' }
        : { choice: 'ODD' },
    ),
  );
  expect(reports[0].findings.length).toBeGreaterThan(20);
  expect(reports[0].findings[0].found).toBe('"ODD"');
  expect(lines).toMatchInlineSnapshot(`
    [
      "! CHOOSE_PARITY_RESPONSE: found "ODD" for "parity_choice"; it must be exactly "even" or "odd", to play",
      "Missing fields: add "auth_token", "conversation_id", "message_type", "protocol", "sender" and "timestamp" to CHOOSE_PARITY_RESPONSE and GAME_JOIN_ACK; add "arrival_timestamp" to GAME_JOIN_ACK",
      "CHOOSE_PARITY_RESPONSE and GAME_JOIN_ACK: found "matchId" and "playerId"; name them "match_id" and "player_id"",
      "CHOOSE_PARITY_RESPONSE: found "choice"; name it "parity_choice"",
      "GAME_JOIN_ACK: found "status"; send "accept": true",
    ]
  `);
});

test('a choice under a name that is not read is one cause, which costs matches', async () => {
  const { lines } = await play(
    answering(({ parity_choice, ...rest }) => ({ ...rest, parityChoice: parity_choice })),
  );
  expect(lines).toEqual(['! CHOOSE_PARITY_RESPONSE: found "parityChoice"; name it "parity_choice"']);
});

test('findings in the words of earlier versions get advice too', async () => {
  const room = await Classroom.open();
  await room.register('http://localhost:1/mcp');
  const { findings } = room.arena.services.leagueV2;
  const dead = 'no connection (ECONNREFUSED)';
  for (const [message, subject, found, expected] of [
    ['CHOOSE_PARITY_RESPONSE', 'error', 'null', 'must be left out of a success'],
    ['GAME_JOIN_ACK', 'answer', dead, 'must be a JSON-RPC result of at most 10 KB, within 5 s'],
    ['GAME_OVER', 'answer', dead, 'should come within 5 s'],
    ['LEAGUE_REGISTER_REQUEST', 'contact_endpoint', dead, 'must answer over HTTP when the league starts'],
  ])
    findings.note('class', 'P01', { message, subject, found, expected });
  await findings.flush();
  expect((await room.league()).reports[0].advice).toEqual([
    { costsMatches: true, text: expect.stringContaining(`could not be reached: ${dead}`) },
    {
      costsMatches: false,
      text: 'CHOOSE_PARITY_RESPONSE: found null for "error"; it must be left out of a success',
    },
  ]);
});

test.each([null, ''])('a check passes a player whose id is %j until it has registered', async (blank) => {
  const { clock } = (await Classroom.open()).arena;
  const { url } = await listener(
    answering((answer) => ({ ...answer, player_id: blank, auth_token: blank, sender: `player:${blank}` })),
  );
  expect(await checkPlayer(url, 'P01', clock)).toEqual({ playable: true, findings: [] });
});

test("a referee's refusal of a match is on its report", async () => {
  const room = await Classroom.open({ openReferees: true });
  for (const choice of ['odd', 'even']) await room.enrol(await proper(choice));
  const { url } = await listener((call) =>
    result(call, call.method === 'assign_match' ? { status: 'REJECTED', reason: 'Busy' } : {}),
  );
  await room.call('register_referee', room.registration('referee', url, { max_concurrent_matches: 1 }));
  await room.admin('start');
  expect((await room.finished()).referees[0].advice).toMatchObject([
    { text: expect.stringContaining('"Busy"') },
  ]);
});

test("our referee takes other managers' assignments, and prints every refusal", async () => {
  const room = await Classroom.open();
  const settings = standalone(room, 'Ours');
  await runReferee(settings, 2, ['loopback']);
  const referee = new HttpClient(/at (\S+)\/mcp/.exec(settings.say.mock.calls[0][0])[1]);
  const call = (params, method = 'assign_match') => referee.ok('POST', '/mcp', { id: 1, method, params });
  const [one, two] = [await proper('odd'), await proper('odd')];
  const numbered = {
    player1_id: 'P01',
    player1_endpoint: one.url,
    player2_id: 'P02',
    player2_endpoint: two.url,
  };

  await call({ ...numbered, match_id: 'R1M1', game_type: 'chess' });
  await call({ match_id: 'R1M1', player1_id: 'P01' });
  await call({}, 'start_league');
  expect(settings.say.mock.calls.slice(1).flat()).toEqual([
    expect.stringContaining('its game_type is "chess"'),
    expect.stringContaining('player_B_endpoint'),
    expect.stringContaining('Method not found: "start_league"'),
  ]);

  const [a, b] = [
    { player_id: 'P01', endpoint: one.url },
    { id: 'P02', contact_endpoint: two.url },
  ];
  for (const [index, players] of [
    numbered,
    { player_a: a, player_b: b },
    { players: [a, b], round_id: '3' },
  ].entries())
    expect((await call({ ...players, match_id: `R${index + 1}M1` })).result.status).toBe('ACCEPTED');
  await vi.waitFor(() => expect(settings.say).toHaveBeenCalledTimes(7), 20_000);
  const ends = two.heard.filter(({ message_type }) => message_type === 'GAME_OVER');
  expect(ends.map((end) => `${end.league_id} ${end.round_id} ${end.game_result.status}`).sort()).toEqual([
    'class 1 DRAW',
    'class 2 DRAW',
    'class 3 DRAW',
  ]);
});
