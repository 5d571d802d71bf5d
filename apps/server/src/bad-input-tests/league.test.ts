import { Classroom, ENVELOPE, proper } from '@agent-arena/protocols/league/testing';
import { forAll, garbled, HttpClient } from '@agent-arena/testing';
import { expect, test } from 'vitest';

test.each([false, true])('every call of league.v2, lenient: %s', async (lenient) => {
  const room = await Classroom.open({ lenient });
  const { url } = await proper('odd');
  const player = await room.register(url);
  const referee = await room.call(
    'register_referee',
    room.registration('referee', url, { max_concurrent_matches: 1 }),
  );
  const from = (sender, { auth_token }) => ({ ...ENVELOPE, sender, auth_token, league_id: 'class' });
  const calls = {
    register_player: room.registration('player', url, { protocol_version: '2.1.0' }),
    register_referee: room.registration('referee', url, { max_concurrent_matches: 1 }),
    league_query: {
      ...from(`player:${player.player_id}`, player),
      message_type: 'LEAGUE_QUERY',
      query_type: 'GET_PLAYER_STATS',
      query_params: { player_id: player.player_id, round_id: 1 },
    },
    report_match_result: {
      ...from(`referee:${referee.referee_id}`, referee),
      ...{ message_type: 'MATCH_RESULT_REPORT', round_id: 1, match_id: 'R1M1', game_type: 'even_odd' },
      result: {
        winner: 'P01',
        score: { P01: 3, P02: 0 },
        details: { drawn_number: 2, choices: { P01: 'even', P02: 'odd' } },
      },
    },
  };

  const client = new HttpClient(room.arena.url);
  for (const [method, params] of Object.entries(calls)) {
    await forAll(
      `${method} ${lenient}`,
      30,
      garbled({ jsonrpc: '2.0', id: 1, method, params }),
      async (text) => {
        const { status, body } = await client.post('/mcp', text);
        expect([status, body.jsonrpc]).toEqual([200, '2.0']);
      },
    );
  }
  expect(await room.call('league_query', calls.league_query)).toMatchObject({ success: true });
});
