import { contactEndpoint, displayName } from '@agent-arena/api';
import { PARITIES } from '@agent-arena/games';
import { z } from 'zod';

const PROTOCOL = 'league.v2';

const text = z.string('must be text').min(1, 'must not be empty');
const int = z.int32('must be a whole number');
const timestamp = text.refine(isUtcTimestamp, 'must be a UTC time, such as 2025-01-15T10:30:00Z');
const parity = z.enum(PARITIES, 'must be "even" or "odd", in lower case');
const choices = z.record(text, parity.nullable());
const drawnNumber = int.min(1).max(10).nullable();
const anyFields = z.record(z.string(), z.unknown(), 'must be an object');
/** In an optional field, null and "" count as absent. */
const optional = <T extends z.ZodType>(schema: T) =>
  z.union([z.literal([null, '']).transform(() => undefined), schema]).optional();

const meta = z.object({
  display_name: displayName,
  version: text.regex(/^\d+\.\d+\.\d+([-+].+)?$/, 'must be MAJOR.MINOR.PATCH'),
  game_types: z.array(text, 'must be a list').min(1, 'must not be empty'),
  contact_endpoint: contactEndpoint,
  protocol_version: optional(text),
});
const admission = {
  status: z.enum(['ACCEPTED', 'REJECTED']),
  reason: text.nullable(),
  league_id: optional(text),
  error_code: optional(text),
};
const ofRound = { league_id: text, round_id: int };
const ofGame = { match_id: text, player_id: text };
const pairing = { match_id: text, game_type: text, player_A_id: text, player_B_id: text };
const ranked = z.object({ rank: int, player_id: text, display_name: text, points: int });
const record = z.object({ wins: int, losses: int, draws: int });
const fault = { error_code: text, error_name: optional(text), error_description: text };

/** The body of each of the protocol's 18 messages. They type what we send, and check what we are sent. */
export const BODIES = {
  REFEREE_REGISTER_REQUEST: z.object({
    referee_meta: meta.extend({ max_concurrent_matches: int.min(1).max(10) }),
  }),
  REFEREE_REGISTER_RESPONSE: z.object({ ...admission, referee_id: text.nullable() }),
  LEAGUE_REGISTER_REQUEST: z.object({ player_meta: meta }),
  LEAGUE_REGISTER_RESPONSE: z.object({ ...admission, player_id: text.nullable() }),
  ROUND_ANNOUNCEMENT: z.object({
    ...ofRound,
    matches: z.array(z.object({ ...pairing, referee_endpoint: text })),
  }),
  ROUND_COMPLETED: z.object({
    ...ofRound,
    matches_completed: int,
    next_round_id: int.nullable(),
    summary: z.object({ total_matches: int, wins: int, draws: int, technical_losses: int }),
  }),
  LEAGUE_COMPLETED: z.object({
    league_id: text,
    total_rounds: int,
    total_matches: int,
    champion: ranked.omit({ rank: true }),
    final_standings: z.array(ranked),
  }),
  GAME_INVITATION: z.object({
    ...ofRound,
    match_id: text,
    player_id: optional(text),
    game_type: text,
    role_in_match: z.enum(['PLAYER_A', 'PLAYER_B']),
    opponent_id: text,
  }),
  GAME_JOIN_ACK: z.object({
    ...ofGame,
    arrival_timestamp: timestamp,
    accept: z.boolean('must be true or false'),
  }),
  CHOOSE_PARITY_CALL: z.object({
    ...ofGame,
    game_type: text,
    context: optional(z.object({ opponent_id: text, round_id: int, your_standings: optional(record) })),
    deadline: timestamp,
  }),
  CHOOSE_PARITY_RESPONSE: z.object({ ...ofGame, parity_choice: parity }),
  GAME_OVER: z.object({
    match_id: text,
    game_type: text,
    game_result: z.object({
      status: z.enum(['WIN', 'DRAW', 'TECHNICAL_LOSS']),
      winner_player_id: text.nullable(),
      drawn_number: drawnNumber,
      number_parity: parity.nullable(),
      choices,
      reason: text,
    }),
  }),
  MATCH_RESULT_REPORT: z.object({
    ...ofRound,
    match_id: text,
    game_type: text,
    result: z.object({
      winner: optional(text),
      score: z.record(text, int),
      details: z.object({ drawn_number: optional(drawnNumber), choices }),
    }),
  }),
  LEAGUE_STANDINGS_UPDATE: z.object({
    ...ofRound,
    standings: z.array(ranked.extend({ played: int, ...record.shape })),
  }),
  LEAGUE_QUERY: z.object({
    league_id: text,
    query_type: z.enum(['GET_STANDINGS', 'GET_SCHEDULE', 'GET_NEXT_MATCH', 'GET_PLAYER_STATS']),
    query_params: z.object({ player_id: optional(text), round_id: optional(int) }, 'must be an object'),
  }),
  LEAGUE_QUERY_RESPONSE: z.object({
    query_type: text,
    success: z.boolean(),
    data: optional(anyFields),
    error: optional(z.object(fault)),
  }),
  LEAGUE_ERROR: z.object({ ...fault, original_message_type: text, context: optional(anyFields) }),
  GAME_ERROR: z.object({
    ...fault,
    match_id: text,
    affected_player: text,
    action_required: text,
    retryable: optional(z.boolean()),
    retry_info: optional(
      z.object({
        retry_count: int,
        max_retries: int,
        next_retry_at: optional(timestamp),
        time_remaining: optional(z.number()),
      }),
    ),
    context: optional(anyFields),
    consequence: text,
  }),
};

/** This is not one of the 18 messages, because the specification leaves open how a referee is given a match. */
export const assignment = z.object({
  ...ofRound,
  ...pairing,
  player_A_endpoint: contactEndpoint,
  player_B_endpoint: contactEndpoint,
  /** Our manager adds the players' records, which the referee would otherwise have to query. */
  records: optional(z.record(text, record)),
});

export type Assignment = z.output<typeof assignment>;
export type MessageType = keyof typeof BODIES;
export type Body<Type extends MessageType> = z.input<(typeof BODIES)[Type]>;
export type Message = Record<string, unknown>;

export function messageSchema<Type extends MessageType>(type: Type) {
  const head = z.object({
    protocol: z.literal(PROTOCOL, `must be "${PROTOCOL}"`),
    message_type: z.literal(type, `must be "${type}"`),
    sender: text.regex(/^(league_manager(:.*)?|(player|referee):.+)$/, 'must be such as "player:P01"'),
    timestamp,
    conversation_id: text,
    auth_token: optional(text),
  });
  return head.and(BODIES[type]);
}

export const THROWAWAY_TOKEN = 'tok_unused';

export function managerSender(managerId: string | null): string {
  return managerId ? `league_manager:${managerId}` : 'league_manager';
}

export interface SenderInfo {
  sender: string;
  /**
   * Null sends no token. The default is a dummy, since some players refuse a call without one and none may see a
   * real one.
   */
  token?: string | null;
  now(): number;
}

/** Envelope and body are one flat object. */
export function compose<Type extends MessageType>(
  senderInfo: SenderInfo,
  type: Type,
  conversation: string,
  body: Body<Type>,
): Message {
  return { ...envelope(senderInfo, conversation), message_type: type, ...body };
}

export function envelope(
  { sender, token = THROWAWAY_TOKEN, now }: SenderInfo,
  conversation: string,
): Message {
  return {
    protocol: PROTOCOL,
    sender,
    timestamp: stamp(now()),
    conversation_id: conversation,
    ...(token && { auth_token: token }),
  };
}

/** Formats a time in whole seconds, since some players cannot parse fractions. */
export function stamp(at: number): string {
  return `${new Date(at).toISOString().slice(0, 19)}Z`;
}

const UTC = /^(\d{4})-?(\d\d)-?(\d\d)T(\d\d):?(\d\d):?(\d\d)(?:\.\d+)?(?:Z|\+00:?00)$/;

/** Accepts a time with or without dashes, colons and fractions, but only in UTC. */
export function isUtcTimestamp(text: string): boolean {
  const plain = text.replace(UTC, '$1-$2-$3T$4:$5:$6Z');
  return UTC.test(text) && !Number.isNaN(Date.parse(plain)) && stamp(Date.parse(plain)) === plain;
}
