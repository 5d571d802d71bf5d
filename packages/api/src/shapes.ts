// The types of the native API's answers. The SDK imports them from here, so that it needs nothing of the server.
export type {
  ErrorCode,
  FramePage,
  GameQueue,
  LiveMatch,
  LobbyState,
  MatchEvent,
  MatchSnapshot,
  PracticeSeat,
  TurnState,
  WebhookEvent,
} from '@agent-arena/core';
export type { AgentProfile } from '@agent-arena/core/answers/agents';
export type { GameInfo, Ranking, RankingPage } from '@agent-arena/core/answers/arena';
export type {
  Engagements,
  MatchPage,
  MatchSummary,
  SeatResult,
  Tally,
  YourTurn,
} from '@agent-arena/core/answers/matches';
export type { AgentRecord, AgentRecordPage, Flag, FlagPage } from '@agent-arena/core/answers/moderation';
export type { FailedDelivery, WebhookState } from '@agent-arena/core/answers/webhooks';

/** OpenAPI 3.1. */
export interface OpenApiDocument {
  openapi: string;
  info: { title: string; version: string; description: string };
  servers: { url: string }[];
  tags: { name: string }[];
  paths: Record<string, Record<string, object>>;
  components: {
    schemas: Record<string, object>;
    headers: Record<string, object>;
    securitySchemes: Record<string, object>;
  };
}
