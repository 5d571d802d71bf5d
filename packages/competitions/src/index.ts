export { Desk } from './desk.ts';
export type { Engagements } from './engagements.ts';
export { Lobby, type GameQueue, type LiveMatch, type LobbyState } from './lobby.ts';
export { Practice, type PracticeSeat } from './practice.ts';
export type { Profile } from './rps/profile.ts';
export type { QueueEvent } from './rps/queue-events.ts';
export type { QueueStatus } from './rps/queue.ts';
export { startRankedRps, type RankedRps } from './rps/ranked-rps.ts';
export type { RpsRules } from './rps/rounds.ts';
export type { Stats } from './rps/stats.ts';

export { adviceOn, costliestFirst, NAME_OF, NEEDED_TO_PLAY, type Advice } from './league/advice.ts';
export type { Finding } from './league/findings.ts';
export { Leagues, type NewLeague } from './league/leagues.ts';
export { BUILT_IN_REFEREE, holdsToken, LEAGUE_V2, type Member } from './league/members.ts';
export type { Refusal } from './league/refusals.ts';
export { standingsCsv } from './league/standings-csv.ts';
export type { League, LeagueDetails, LeagueFixture, LeagueSummary } from './league/views.ts';

export * as groupActions from './undercover/groups.ts';
export * as hostActions from './undercover/hosting.ts';
export { refusal as roomRefusal } from './undercover/refusals.ts';
export type { Claim, Room } from './undercover/room.ts';
export { Rooms } from './undercover/rooms.ts';
export { hostScene, roomScene, type HostScene, type RoomScene } from './undercover/scenes.ts';
export { MAX_WORD_LENGTH } from './undercover/word-list.ts';

export type { Stake } from '@agent-arena/db';
export { boutCounts, matchOf, playersOf, storedBout, type Bout } from './mana/bout.ts';
export { Bouts, CHALLENGE_LIFE_MS, VIA_NOSTR, type BoutSettings } from './mana/bouts.ts';

export { Flags } from './moderation/flags.ts';
export { Registry } from './moderation/registry.ts';
export type { AgentFile, AgentFilePage, Flag, FlagPage } from './moderation/shapes.ts';
