import { ENVELOPE } from '@agent-arena/protocols/league/testing';
import type { Answer, HttpClient } from '@agent-arena/testing';

export const LEAGUE = 'league_even_odd';

/** A league.v2 call to the manager. Gives its result. */
export async function callManager(
  client: HttpClient,
  method: string,
  message: object,
): Promise<Answer['body']> {
  const params = { ...ENVELOPE, ...message };
  return (await client.ok('POST', '/mcp', { jsonrpc: '2.0', id: 1, method, params })).result;
}

export function enrol(client: HttpClient, role: 'player' | 'referee', url: string): Promise<Answer['body']> {
  const meta = { display_name: 'Student', version: '1.0.0', game_types: ['even_odd'], contact_endpoint: url };
  return role === 'player'
    ? callManager(client, 'register_player', { message_type: 'LEAGUE_REGISTER_REQUEST', player_meta: meta })
    : callManager(client, 'register_referee', {
        message_type: 'REFEREE_REGISTER_REQUEST',
        referee_meta: { ...meta, max_concurrent_matches: 1 },
      });
}
