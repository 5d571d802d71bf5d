// What the API answers with. Apart from the router, so that the SDK's declarations need nothing of the server.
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
  TurnState,
  YourTurn,
} from '@agent-arena/core';
