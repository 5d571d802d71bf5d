export type { FixtureRow, MatchMode, MatchResult, Seat } from '@agent-arena/db';

export { canonicalAddress } from './agents/addresses.ts';
export { Agents, type Agent, type Registration } from './agents/agents.ts';
export { hashKey, KEY_PREFIX, sameSecret } from './agents/api-key.ts';
export { agentProfileOf } from './agents/agent-profile.ts';
export type { Caller } from './agents/auth.ts';
export { RateLimit, SlidingWindow } from './agents/rate-limit.ts';
export { checkEverPlayed, gameOf } from './catalog.ts';
export type { Bus, Channel } from './cluster/pubsub.ts';
export { createCore, type Core } from './core.ts';
export { ArenaError, isOvertaken, notFound, StateConflict, unlessOver, type ErrorCode } from './errors.ts';
export { toArenaError } from './failure.ts';
export { thinkInline, type Thinker } from './house/house-bots.ts';
export { houseSeat } from './house/house-bots.ts';
export type { MatchEvent } from './matches/match-events.ts';
export type { FramePage, MatchDetail, MatchSnapshot } from './matches/spectators.ts';
export { firstMatchIdAt, matchIdIn } from './matches/new-match.ts';
export type { Match } from './matches/match.ts';
export { Replays } from './matches/replays.ts';
export { contender, eloChange, summarise } from './matches/summary.ts';
export { onTurn, turnOf, type SeatResult, type TurnState, type YourTurn } from './matches/turns.ts';
export { clocksAgree } from './matchmaking/pairing.ts';
export { abortAsOperator, abortedByOperator } from './moderation/enforcement.ts';
export { bannedOpponent, banOf } from './moderation/bans.ts';
export { CallFailed, Outbound } from './outbound/client.ts';
export { isAllowListEntry } from './outbound/guard.ts';
export { Batcher } from './runtime/batcher.ts';
export {
  backoff,
  every,
  iso,
  pause,
  secondsUntil,
  systemClock,
  until,
  type Cancel,
  type Clock,
} from './runtime/clock.ts';
export { systemEntropy, uuid, type Entropy } from './runtime/entropy.ts';
export { LiveValue } from './runtime/live-value.ts';
export { logAbout, type Log } from './runtime/log.ts';
export { LONG_POLL_MS, longPoll } from './runtime/clock.ts';
export { createRuntime, type Runtime } from './runtime/runtime.ts';
export { coalesced, Serial } from './runtime/serial.ts';
export { Signal, Signals } from './runtime/signal.ts';
export { checkStorable } from './input/storable.ts';
export { decodeText } from './input/text-file.ts';
export { ending, type FixtureRunner, type FixtureMatch } from './tournaments/drive.ts';
export { byIdOrName, Leagues, type WatchLeague } from './tournaments/leagues.ts';
export { POINTS, standingsCsv } from './tournaments/standings.ts';
export { fixtureId, type Tournament } from './tournaments/tournament.ts';
export { MAX_ENTRANTS } from './tournaments/tournaments.ts';
export type { WebhookEvent } from './webhooks/payload.ts';
export { Practice, type PracticeSeat } from './house/practice.ts';
export { Lobby, type GameQueue, type LiveMatch, type LobbyState } from './lobby/lobby.ts';
export { MatchRequests } from './matchmaking/match-requests.ts';
export type { Qualification, QueuePolicy } from './matchmaking/queue-policy.ts';
export { Flags } from './moderation/flags.ts';
export { AgentAdmin } from './moderation/agent-admin.ts';
export { ownProfileOf } from './agents/agent-profile.ts';
