export { canonicalAddress } from './agents/addresses.ts';
export { agentProfileOf, ownProfileOf } from './agents/agent-profile.ts';
export { Agents, type Agent } from './agents/agents.ts';
export { hashKey, KEY_PREFIX } from './agents/api-key.ts';
export type { Caller } from './agents/auth.ts';
export { RateLimit, SlidingWindow } from './agents/rate-limit.ts';
export { checkEverPlayed, gameForTwo, gameOf } from './catalog.ts';
export type { Bus, Channel } from './cluster/pubsub.ts';
export { createCore, type Core } from './core.ts';
export {
  ArenaError,
  ERROR_CODES,
  isOvertaken,
  notFound,
  StateConflict,
  statusOf,
  unlessOver,
  type ErrorCode,
  type ErrorStatus,
} from './errors.ts';
export { toArenaError } from './failure.ts';
export { houseSeat, thinkInline, type Thinker } from './house/house-bots.ts';
export type { PracticeSeat } from './house/practice.ts';
export { checkStorable } from './input/storable.ts';
export { decodeText } from './input/text-file.ts';
export type { GameQueue, LiveMatch, LobbyState } from './lobby/lobby.ts';
export type { MatchEvent } from './matches/match-events.ts';
export type { Match } from './matches/match.ts';
export { matchIdIn } from './matches/new-match.ts';
export { Replays } from './matches/replays.ts';
export type { FramePage, MatchSnapshot } from './matches/spectators.ts';
export { contender, eloChange, summarise } from './matches/summary.ts';
export { onTurn, turnOf, type TurnState } from './matches/turns.ts';
export type { Qualification, QueuePolicy } from './matchmaking/match-requests.ts';
export { warnOfChangedRules } from './matches/changed-rules.ts';
export { abortAsOperator, isBlamelessAbort } from './moderation/enforcement.ts';
export { CallFailed, Outbound } from './outbound/client.ts';
export { isAllowListEntry } from './outbound/guard.ts';
export { Batcher } from './runtime/batcher.ts';
export {
  backoff,
  every,
  iso,
  LONG_POLL_MS,
  longPoll,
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
export { createRuntime, type Runtime } from './runtime/runtime.ts';
export { coalesced, Serial } from './runtime/serial.ts';
export { Signal, Signals } from './runtime/signal.ts';
export { withServices, type CoreServices } from './services.ts';
export type { FixtureMatch, FixtureRunner } from './tournaments/drive.ts';
export { byIdOrName, type WatchLeague } from './tournaments/leagues.ts';
export { POINTS, standingsCsv } from './tournaments/standings.ts';
export { fixtureId, type Tournament } from './tournaments/tournament.ts';
export { MAX_ENTRANTS } from './tournaments/tournaments.ts';
export type { WebhookEvent } from './webhooks/payload.ts';
