export type { Call, Operation, Services } from './operation.ts';
export * as operations from './operations/index.ts';
export { statusOf } from './status.ts';
export type { Sink, Stream } from './stream.ts';
export { arenaRouter, type ArenaRouter } from './trpc/router.ts';

// For clients, which import types from here and nothing else.
export type {
  LobbyState,
  Profile,
  QueueEvent,
  QueueStatus,
  RpsRules,
  Stats,
} from '@agent-arena/competitions';
export type {
  ErrorCode,
  MatchDetail,
  MatchEvent,
  MatchPage,
  MatchScene,
  MatchSummary,
  Ranking,
  RankingPage,
  SeatResult,
  Tally,
} from '@agent-arena/core';
