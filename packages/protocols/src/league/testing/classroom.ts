import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { systemEntropy } from '@agent-arena/core';
import { HttpClient, TestArena, type Json } from '@agent-arena/testing';
import { expect, onTestFinished, vi } from 'vitest';
import type { LeagueWithReports as League } from '../answers.ts';

/** A status and a body; null never answers. */
export type Reply = [status: number, body: unknown] | null;

export const ENVELOPE = {
  protocol: 'league.v2',
  sender: 'player:student',
  timestamp: '2026-02-27T01:00:00Z',
  conversation_id: 'c1',
};
const MADE_UP_TOKEN = 'tok_mine';
export const result = ({ id }: Json, message: object): Reply => [
  200,
  { jsonrpc: '2.0', id, result: message },
];
export const notFound = ({ id }: Json): Reply => [
  200,
  { jsonrpc: '2.0', id, error: { code: -32601, message: 'Method not found' } },
];

/** What the specification wants back for a message. */
export function properAnswer(message: Json, choice: unknown): object {
  const { message_type: type, match_id, player_id } = message;
  const common = { ...ENVELOPE, auth_token: MADE_UP_TOKEN, match_id, player_id };
  if (type === 'GAME_INVITATION')
    return { ...common, message_type: 'GAME_JOIN_ACK', arrival_timestamp: ENVELOPE.timestamp, accept: true };
  return type === 'CHOOSE_PARITY_CALL'
    ? { ...common, message_type: 'CHOOSE_PARITY_RESPONSE', parity_choice: choice }
    : { status: 'ACK' };
}

export interface Listener {
  url: string;
  /** The messages that it was sent, whatever their wrapping. */
  heard: Json[];
  /** Once set, it replaces the made-up token in the answers of `properAnswer`. */
  token?: string;
  die(): void;
}

export async function listener(
  reply: (call: Json, message: Json) => Reply | Promise<Reply>,
): Promise<Listener> {
  const heard: Json[] = [];
  const server = createServer(async (request, response) => {
    if (request.method !== 'POST') return void response.writeHead(405).end();
    const call = JSON.parse(await text(request).catch(() => '{"params":{}}'));
    const message = call.params.arguments ?? call.params.message ?? call.params;
    heard.push(message);
    const [status, body] = (await reply(call, message)) ?? [];
    if (status)
      response
        .writeHead(status)
        .end(JSON.stringify(body).replace(MADE_UP_TOKEN, self.token ?? MADE_UP_TOKEN));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const die = (): void => void server.close().closeAllConnections();
  onTestFinished(die);
  const self: Listener = {
    url: `http://localhost:${(server.address() as AddressInfo).port}/mcp`,
    heard,
    die,
  };
  return self;
}

/** The settings of a player or referee of ours that registers in this arena, until the test ends. */
export function standalone({ arena }: Classroom, name: string) {
  const stop = new AbortController();
  onTestFinished(() => stop.abort());
  const address = { manager: `${arena.url}/mcp`, host: '127.0.0.1', port: 0 };
  const say = vi.fn<(line: string) => void>();
  return { ...address, name, clock: arena.clock, entropy: systemEntropy(), say, signal: stop.signal, stop };
}

export const proper = (choice: string): Promise<Listener> =>
  listener((call, message) => result(call, properAnswer(message, choice)));

/** An arena with one league, in which the waits between retries and between checks on a referee pass at once. */
export class Classroom {
  private constructor(
    readonly arena: TestArena,
    readonly operator: HttpClient,
  ) {}

  static async open(options: object = {}, environment = {}): Promise<Classroom> {
    const arena = await TestArena.start({ ARENA_LEAGUE_ROUND_NOTICE_SEC: '0', ...environment });
    const after = arena.clock.after.bind(arena.clock);
    vi.spyOn(arena.clock, 'after').mockImplementation((ms, task) =>
      after(ms === 2000 || ms === 4000 ? 0 : ms, task),
    );
    await arena.operator.ok('POST', '/api/admin/leagues', { leagueId: 'class', ...options });
    return new Classroom(arena, arena.operator);
  }

  async call(method: string, params: object): Promise<Json> {
    return (
      await new HttpClient(this.arena.url).ok('POST', '/mcp', { jsonrpc: '2.0', id: 1, method, params })
    ).result;
  }

  registration(role: 'player' | 'referee', contact_endpoint: string, more: object = {}): Json {
    const meta = {
      display_name: 'Student',
      version: '1.0.0',
      game_types: ['even_odd'],
      contact_endpoint,
      ...more,
    };
    const message_type = role === 'player' ? 'LEAGUE_REGISTER_REQUEST' : 'REFEREE_REGISTER_REQUEST';
    return { ...ENVELOPE, message_type, [`${role}_meta`]: meta };
  }

  register(url: string, more?: object): Promise<Json> {
    return this.call('register_player', this.registration('player', url, more));
  }

  /** Registers a player that then uses the token that it is given. */
  async enrol(player: Listener, more?: object): Promise<void> {
    player.token = (await this.register(player.url, more)).auth_token;
  }

  admin(path: string, body?: object): Promise<Json> {
    return this.operator.ok('POST', `/api/admin/leagues/class/${path}`, body);
  }

  league(): Promise<League> {
    return this.operator.ok('GET', '/api/leagues/class');
  }

  /** `meanwhile` runs on each look, to move the clock where a test needs that. */
  async finished(meanwhile?: (league: League) => unknown): Promise<League> {
    await vi.waitFor(async () => {
      const league = await this.league();
      await meanwhile?.(league);
      expect(league.status).toBe('FINISHED');
    }, 25_000);
    return this.league();
  }
}
