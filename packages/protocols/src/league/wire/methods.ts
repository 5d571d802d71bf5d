import type { MessageType } from './messages.ts';

/** The JSON-RPC method of each message that is a call. */
export const METHODS = {
  REFEREE_REGISTER_REQUEST: 'register_referee',
  LEAGUE_REGISTER_REQUEST: 'register_player',
  MATCH_RESULT_REPORT: 'report_match_result',
  LEAGUE_QUERY: 'league_query',
  MATCH_ASSIGNMENT: 'assign_match',
  GAME_INVITATION: 'handle_game_invitation',
  CHOOSE_PARITY_CALL: 'choose_parity',
  GAME_OVER: 'notify_match_result',
  ROUND_ANNOUNCEMENT: 'notify_round',
  LEAGUE_STANDINGS_UPDATE: 'update_standings',
  ROUND_COMPLETED: 'notify_round_completed',
  LEAGUE_COMPLETED: 'notify_league_completed',
  GAME_ERROR: 'notify_game_error',
} as const satisfies Partial<Record<MessageType | 'MATCH_ASSIGNMENT', string>>;

export type CallType = keyof typeof METHODS;

/** Other names that real players give to these methods. */
export const TOOL_NAMES: Partial<Record<CallType, string>> = {
  GAME_INVITATION: 'receive_game_invitation',
  GAME_OVER: 'receive_game_over',
};
export const LAST_RESORTS: Partial<Record<CallType, string>> = { CHOOSE_PARITY_CALL: 'parity_choose' };

export const ERROR_NAMES = {
  E001: 'TIMEOUT_ERROR',
  E003: 'MISSING_REQUIRED_FIELD',
  E004: 'INVALID_PARITY_CHOICE',
  E005: 'PLAYER_NOT_REGISTERED',
  E009: 'CONNECTION_ERROR',
  E011: 'AUTH_TOKEN_MISSING',
  E012: 'AUTH_TOKEN_INVALID',
  E015: 'MATCH_ID_MISMATCH',
  E018: 'PROTOCOL_VERSION_MISMATCH',
  E019: 'LATE_REGISTRATION',
  E021: 'INVALID_TIMESTAMP',
} as const;

export type LeagueErrorCode = keyof typeof ERROR_NAMES;

export const MAX_MESSAGE_BYTES = 10 * 1024;
export const TIMEOUTS_MS = { join: 5000, choice: 30_000, gameOver: 5000, other: 10_000 };
export const RETRIES = { count: 3, delayMs: 2000 };
