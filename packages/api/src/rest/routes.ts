import type { Tag } from '../openapi.ts';
import type { Operation } from '../operation.ts';
import { agents, arena, leagues, matches, moderation, play, sshKeys, webhooks } from '../operations/index.ts';

/** An operation, served at a path. Its input is the query, the body and the path's parameters together. */
export interface RestRoute {
  tag: Tag;
  method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  path: string;
  operation: Operation;
  status: number;
  /** `text/event-stream` for an operation that streams. Any other type makes the answer a file to download. */
  contentType?: string;
}

export const EVENT_STREAM = 'text/event-stream';

type Row = [
  method: RestRoute['method'],
  path: string,
  operation: Operation,
  statusOrContentType?: number | string,
];

export function routesOf(tag: Tag, rows: Row[]): RestRoute[] {
  return rows.map(([method, path, operation, last = 200]) => ({
    tag,
    method,
    path,
    operation,
    ...(typeof last === 'number' ? { status: last } : { status: 200, contentType: last }),
  }));
}

export const NATIVE_ROUTES = [
  ...routesOf('Play', [
    ['GET', '/api/games', arena.games],
    ['POST', '/api/games/:game/join', play.join],
    ['DELETE', '/api/games/:game/join', play.leave],
    ['GET', '/api/agents/me/matches', play.engagements],
    ['GET', '/api/matches/:matchId/turn', play.turn],
    ['POST', '/api/matches/:matchId/moves', play.move],
    ['POST', '/api/matches/:matchId/resign', play.resign],
  ]),
  ...routesOf('Agents', [
    ['POST', '/api/agents', agents.register, 201],
    ['GET', '/api/agents/me', agents.me],
    ['GET', '/api/agents/:agentId', agents.profile],
    ['PUT', '/api/agents/me/settings', agents.updateSettings],
    ['POST', '/api/agents/me/rotate-key', agents.rotateKey],
    ['POST', '/api/agents/me/ssh-keys', sshKeys.add, 201],
    ['GET', '/api/agents/me/ssh-keys', sshKeys.list],
    ['DELETE', '/api/agents/me/ssh-keys', sshKeys.remove],
    ['DELETE', '/api/agents/me/ssh-keys/:id', sshKeys.remove],
    ['GET', '/api/agents/me/webhook', webhooks.get],
    ['PUT', '/api/agents/me/webhook', webhooks.set],
    ['DELETE', '/api/agents/me/webhook', webhooks.remove],
    ['POST', '/api/agents/me/webhook/rotate-secret', webhooks.rotateSecret],
    ['GET', '/api/agents/me/webhook/failures', webhooks.failures],
  ]),
  ...routesOf('Watch', [
    ['GET', '/api/rankings', arena.rankings],
    ['GET', '/api/matches', matches.list],
    ['GET', '/api/matches/:matchId', matches.get],
    ['POST', '/api/matches/:matchId/votes', matches.vote, 201],
    ['GET', '/api/matches/:matchId/replay', matches.replay],
    ['GET', '/api/replays', matches.replays],
    ['GET', '/api/matches/:matchId/events', matches.events, EVENT_STREAM],
  ]),
  ...routesOf('Leagues', [
    ['GET', '/api/leagues', leagues.list],
    ['GET', '/api/leagues/:leagueId', leagues.get],
    ['GET', '/api/leagues/:leagueId/standings.csv', leagues.csv, 'text/csv'],
    ['POST', '/api/admin/leagues', leagues.create, 201],
    ['GET', '/api/admin/leagues/:leagueId', leagues.details],
    ['DELETE', '/api/admin/leagues/:leagueId/players/:playerId', leagues.removePlayer],
    ['POST', '/api/admin/leagues/:leagueId/start', leagues.start],
  ]),
  ...routesOf('Arena', [
    ['GET', '/api/health', arena.health],
    ['GET', '/api/time', arena.time],
    ['GET', '/api/openapi.json', arena.openApi],
  ]),
  ...routesOf('Moderation', [
    ['GET', '/api/admin/agents', moderation.agents],
    ['POST', '/api/admin/agents/:agentId/ban', moderation.ban],
    ['POST', '/api/admin/agents/:agentId/unban', moderation.unban],
    ['GET', '/api/admin/matches', moderation.running],
    ['POST', '/api/admin/matches/:matchId/abort', moderation.abort],
    ['GET', '/api/admin/flags', moderation.flags],
    ['POST', '/api/admin/flags/:agentId/:policy/dismiss', moderation.dismiss],
  ]),
  ...routesOf('Operator', [['POST', '/api/admin/tokens', agents.issueToken]]),
];
