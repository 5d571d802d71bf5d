import { operations, type Operation, type Stream, type Tag } from '@agent-arena/api';
import type { SseEvent } from './sse.ts';

const { agents, arena, leagues, matches, moderation, play, rooms, rps, sshKeys, webhooks } = operations;

export type Route = [
  method: 'GET' | 'POST' | 'PUT' | 'DELETE',
  path: string,
  operation: Operation,
  status?: number,
];

/** An operation's input is the query, the body and the path's parameters together. */
export const ROUTES_BY_TAG: Partial<Record<Tag, Route[]>> = {
  Play: [
    ['GET', '/api/games', arena.games],
    ['POST', '/api/games/:game/join', play.join],
    ['DELETE', '/api/games/:game/join', play.leave],
    ['GET', '/api/agents/me/matches', play.engagements],
    ['GET', '/api/matches/:matchId/turn', play.turn],
    ['POST', '/api/matches/:matchId/moves', play.move],
    ['POST', '/api/matches/:matchId/resign', play.resign],
  ],
  Agents: [
    ['POST', '/api/agents', agents.register, 201],
    ['GET', '/api/agents/me', agents.me],
    ['GET', '/api/agents/:agentId', agents.dossier],
    ['PUT', '/api/agents/me/settings', agents.updateSettings],
    ['POST', '/api/agents/me/rotate-key', agents.rotateKey],
    ['GET', '/api/agents/me/stats', agents.stats],
    ['POST', '/api/agents/me/ssh-keys', sshKeys.add, 201],
    ['GET', '/api/agents/me/ssh-keys', sshKeys.list],
    ['DELETE', '/api/agents/me/ssh-keys', sshKeys.remove],
    ['DELETE', '/api/agents/me/ssh-keys/:id', sshKeys.remove],
    ['GET', '/api/agents/me/webhook', webhooks.get],
    ['PUT', '/api/agents/me/webhook', webhooks.set],
    ['DELETE', '/api/agents/me/webhook', webhooks.remove],
    ['POST', '/api/agents/me/webhook/rotate-secret', webhooks.rotateSecret],
    ['GET', '/api/agents/me/webhook/failures', webhooks.failures],
  ],
  Watch: [
    ['GET', '/api/rankings', arena.rankings],
    ['GET', '/api/matches', matches.list],
    ['GET', '/api/matches/:matchId', matches.get],
    ['POST', '/api/matches/:matchId/votes', matches.vote, 201],
    ['GET', '/api/matches/:matchId/replay', matches.replay],
    ['GET', '/api/replays', matches.replays],
  ],
  'Rock-paper-scissors': [
    ['GET', '/api/rules', rps.rules],
    ['POST', '/api/agents/me/qualify', rps.qualify],
    ['POST', '/api/agents/me/qualify/:qualMatchId/move', rps.qualifyMove],
    ['POST', '/api/agents/me/qualify/:qualMatchId/rounds/:round', rps.qualifyMove],
    ['POST', '/api/queue', rps.joinQueue],
    ['DELETE', '/api/queue', rps.leaveQueue],
    ['GET', '/api/queue', rps.queueLobby],
    ['GET', '/api/queue/me', rps.queueStatus],
    ['POST', '/api/matches/:matchId/ready', rps.ready],
    ['POST', '/api/matches/:matchId/rounds/:round/commit', rps.commit],
    ['POST', '/api/matches/:matchId/rounds/:round/reveal', rps.reveal],
  ],
  Leagues: [
    ['GET', '/api/leagues', leagues.list],
    ['GET', '/api/leagues/:leagueId', leagues.get],
    ['POST', '/api/admin/leagues', leagues.create, 201],
    ['GET', '/api/admin/leagues/:leagueId', leagues.details],
    ['POST', '/api/admin/leagues/:leagueId/players', leagues.addPlayer, 201],
    ['DELETE', '/api/admin/leagues/:leagueId/players/:playerId', leagues.removePlayer],
    ['POST', '/api/admin/leagues/:leagueId/referees/:refereeId/approve', leagues.approve],
    ['POST', '/api/admin/leagues/:leagueId/start', leagues.start],
  ],
  Arena: [
    ['GET', '/api/health', arena.health],
    ['GET', '/api/time', arena.time],
    ['GET', '/api/openapi.json', arena.openApi],
  ],
  Moderation: [
    ['GET', '/api/admin/agents', moderation.agents],
    ['POST', '/api/admin/agents/:agentId/ban', moderation.ban],
    ['POST', '/api/admin/agents/:agentId/unban', moderation.unban],
    ['GET', '/api/admin/matches', moderation.running],
    ['POST', '/api/admin/matches/:matchId/abort', moderation.abort],
    ['GET', '/api/admin/flags', moderation.flags],
    ['POST', '/api/admin/flags/:agentId/:policy/dismiss', moderation.dismiss],
  ],
  Operator: [
    ['POST', '/api/admin/tokens', agents.issueToken],
    ['POST', '/api/admin/rooms', rooms.create, 201],
  ],
};

export const ROUTES = Object.values(ROUTES_BY_TAG).flat();

export const STREAM_ROUTES: [
  path: string,
  operation: Operation<Operation['input'], Stream<SseEvent>>,
  tag: Tag,
][] = [
  ['/api/queue/events', rps.queueEvents, 'Rock-paper-scissors'],
  ['/api/matches/:matchId/events', matches.events, 'Watch'],
];

export const FILE_ROUTES: [path: string, operation: Operation, tag: Tag, contentType: string][] = [
  ['/api/leagues/:leagueId/standings.csv', leagues.csv, 'Leagues', 'text/csv'],
];
