// Two leagues of four, each with one round of its three played: one over league.v2, and one among agents.
import { EventEmitter, once } from 'node:events';
import { expect } from 'vitest';
import { eventually, listen, type Json } from '../harness.ts';
import type { HeaderMap, Server } from '../server.ts';
import { connect, register } from './agents.ts';
import type { Stored } from './answers.ts';
import { botFor } from './matches.ts';

const NAMES = ['north', 'east', 'south', 'west'];

export const NATIVE_LEAGUE = 'spring';

export async function storeNativeLeague(release: Server, sdk: Json, admin: HeaderMap): Promise<Stored> {
  const leagueId = NATIVE_LEAGUE;
  const agents = await Promise.all(NAMES.map((name) => register(release, name)));
  const playRound = (server: Server): Promise<unknown> =>
    Promise.all(agents.map(async (agent) => (await connect(sdk, server, agent)).play('c4', botFor('c4'))));

  await release.post(
    '/api/admin/leagues',
    { leagueId, game: 'c4', agents: agents.map(({ id }) => id) },
    admin,
  );
  await release.post(`/api/admin/leagues/${leagueId}/start`, {}, admin);
  await playRound(release);
  await reaches(release, leagueId, { round: 2 });

  return {
    reads: [[`/api/leagues/${leagueId}`]],
    async resume(today) {
      await playRound(today);
      await playRound(today);
      await expectFinished(today, leagueId);
    },
  };
}

/**
 * The players keep the referee waiting in round 2. The protocol fixes its patience at about two minutes,
 * so this league is the last thing that a release stores, and the first that today's server resumes.
 */
export async function storeClassLeague(release: Server, admin: HeaderMap): Promise<Stored> {
  const leagueId = 'class-a';
  const tokens = new Map<string, string>();
  const waiting = new Set<string>();
  const events = new EventEmitter().setMaxListeners(0);
  let answering = false;

  const endpoint = await listen(async (_, body) => {
    const { id, method, params } = JSON.parse(body);
    const { player_id, match_id, conversation_id } = params;
    const about = { player_id, match_id, conversation_id, auth_token: tokens.get(player_id) };
    let result: object = { status: 'ACK' };
    if (method === 'handle_game_invitation') {
      const arrival = { accept: true, arrival_timestamp: new Date().toISOString() };
      result = message('GAME_JOIN_ACK', player_id, { ...about, ...arrival });
    } else if (method === 'choose_parity') {
      if (params.round_id > 1 && !answering) {
        waiting.add(player_id);
        await once(events, 'answer');
      }
      const parity_choice = /[02468]$/.test(player_id) ? 'even' : 'odd';
      result = message('CHOOSE_PARITY_RESPONSE', player_id, { ...about, parity_choice });
    }
    return [200, JSON.stringify({ jsonrpc: '2.0', id, result })];
  });
  const callManager = (server: Server, method: string, params: object): Promise<Json> =>
    server.post(`/leagues/${leagueId}/mcp`, { jsonrpc: '2.0', id: 1, method, params });

  await release.post('/api/admin/leagues', { leagueId }, admin);
  for (const name of NAMES) {
    const contact = { display_name: name, contact_endpoint: `${endpoint}/${name}` };
    const player_meta = { ...contact, version: '1.0.0', game_types: ['even_odd'] };
    const request = message('LEAGUE_REGISTER_REQUEST', name, { player_meta });
    const { result } = await callManager(release, 'register_player', request);
    tokens.set(result.player_id, result.auth_token);
  }
  await release.post(`/api/admin/leagues/${leagueId}/start`, {}, admin);
  await eventually(() => expect(waiting.size, 'players who were asked in round 2').toBe(NAMES.length));

  return {
    reads: [['/api/leagues'], [`/api/leagues/${leagueId}`]],
    async resume(today) {
      answering = true;
      events.emit('answer');
      await expectFinished(today, leagueId).finally(() => (answering = false));
      for (const [playerId, auth_token] of tokens) {
        const query = { auth_token, league_id: leagueId, query_type: 'GET_STANDINGS', query_params: {} };
        const answer = await callManager(today, 'league_query', message('LEAGUE_QUERY', playerId, query));
        expect(answer, `the token of ${playerId}`).toMatchObject({ result: { success: true } });
      }
    },
  };
}

function message(message_type: string, player: string, body: object): object {
  const envelope = { protocol: 'league.v2', sender: `player:${player}`, timestamp: new Date().toISOString() };
  return { ...envelope, message_type, conversation_id: 'upgrade', ...body };
}

function reaches(server: Server, leagueId: string, state: object): Promise<Json> {
  return eventually(async () => {
    const league = await server.get(`/api/leagues/${leagueId}`);
    expect(league, `the league ${leagueId}`).toMatchObject(state);
    return league;
  });
}

async function expectFinished(today: Server, leagueId: string): Promise<void> {
  const { standings, fixtures } = await reaches(today, leagueId, { status: 'FINISHED' });
  expect(standings, `the table of ${leagueId}`).toMatchObject(NAMES.map(() => ({ played: 3 })));
  expect(fixtures, `the fixtures of ${leagueId}, none of them forfeited`).toMatchObject(
    Array(6).fill({ result: { reason: null } }),
  );
}
