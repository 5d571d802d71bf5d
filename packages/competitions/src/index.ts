export { Lobby, type LobbyState } from './lobby.ts';
export type { RpsSettings } from './rps/players.ts';
export type { AgentSettings, Profile } from './rps/profile.ts';
export type { QualificationRound, QualificationStart } from './rps/qualification.ts';
export type { QueueEvent } from './rps/queue-events.ts';
export type { QueueLobby, QueueStatus } from './rps/queue.ts';
export { startRankedRps, type RankedRps } from './rps/ranked-rps.ts';
export type { ReadyAnswer, RoundAnswer, RpsRules } from './rps/rounds.ts';
export type { Stats } from './rps/stats.ts';
