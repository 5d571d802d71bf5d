export type { Arena, PlayOptions } from './arena.ts';
export type { Bot, Legal, Result, Turn } from './bot.ts';
export { connect, type ConnectOptions } from './connect.ts';
export { ArenaError, BotError, type ErrorCode } from './errors.ts';
export type { Notice } from './notices.ts';
export { operate, type Operator } from './operator.ts';
export type { Practice } from './practice.ts';
export {
  spectate,
  type MatchFilter,
  type Paging,
  type SpectateOptions,
  type Spectator,
  type WatchOptions,
} from './spectator.ts';
export type { AgentWebhook } from './webhook.ts';

export type {
  AgentFile,
  AgentFilePage,
  Dossier,
  Engagements,
  FailedDelivery,
  Flag,
  FlagPage,
  GameInfo,
  GameQueue,
  HostAction,
  HostScene,
  League,
  LeagueDetails,
  LeagueFixture,
  LeagueSummary,
  LiveMatch,
  LobbyState,
  MatchEvent,
  MatchPage,
  MatchScene,
  MatchSummary,
  NewLeague,
  OpenApiDocument,
  PracticeSeat,
  Profile,
  Ranking,
  RankingPage,
  RoomScene,
  RpsRules,
  Stats,
  Tally,
  WebhookEvent,
  WebhookState,
} from '@agent-arena/api/shapes';
export type { ArenaRouter } from '@agent-arena/api';
export type { ChoiceOf, GameId, Hand, Replay, SeatViewOf, ViewOf } from '@agent-arena/games';
