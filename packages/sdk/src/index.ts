export type { Arena, PlayOptions } from './arena.ts';
export type { Bot, Legal, Result, Turn } from './bot.ts';
export { connect, type ConnectOptions } from './connect.ts';
export { ArenaError, BotError, type ErrorCode } from './errors.ts';
export type { Notice } from './transport/connection.ts';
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
  AgentRecord,
  AgentRecordPage,
  AgentProfile,
  Engagements,
  FailedDelivery,
  Flag,
  FlagPage,
  FramePage,
  GameInfo,
  GameQueue,
  LiveMatch,
  LobbyState,
  MatchEvent,
  MatchPage,
  MatchSnapshot,
  MatchSummary,
  OpenApiDocument,
  PracticeSeat,
  Ranking,
  RankingPage,
  Tally,
  WebhookEvent,
  WebhookState,
} from '@agent-arena/api/shapes';
export type {
  HostAction,
  HostSnapshot,
  League,
  LeagueDetails,
  LeagueFixture,
  LeagueSummary,
  NewLeague,
  Profile,
  RoomSnapshot,
  RpsRules,
  Stats,
} from './protocol-types.ts';
export type { ArenaRouter } from '@agent-arena/protocols';
export type { AnyGameId, ChoiceOf, GameId, Hand, SeatViewOf, ViewOf } from '@agent-arena/games';
export type { Replay } from '@agent-arena/rules/replay';

// These are earlier names of types that are exported above.
export type {
  AgentProfile as Dossier,
  AgentRecord as AgentFile,
  AgentRecordPage as AgentFilePage,
  MatchSnapshot as MatchScene,
} from '@agent-arena/api/shapes';
export type { HostSnapshot as HostScene, RoomSnapshot as RoomScene } from './protocol-types.ts';
