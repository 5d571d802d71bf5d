export { isWritable, type Database, type Db } from './database.ts';
export { openEmbedded } from './embedded.ts';
export { driverError, isDuplicate, isOutage, isSilence, silence } from './failure.ts';
export { FolderInUse } from './folder-lock.ts';
export { tidy } from './upkeep.ts';
export { openPostgres } from './postgres.ts';
export type { RollCall, Roster } from './roster.ts';

export * as agentRows from './queries/agents.ts';
export * as batchRows from './queries/batch.ts';
export * as heldTicketRows from './queries/held-tickets.ts';
export * as matchRows from './queries/matches.ts';
export * as ratingRows from './queries/ratings.ts';
export * as rpsRows from './queries/rps.ts';
export * as secretRows from './queries/secrets.ts';
export * as sshKeyRows from './queries/ssh-keys.ts';
export * as ticketRows from './queries/tickets.ts';
export * as voteRows from './queries/votes.ts';

export type { AgentRow } from './queries/agents.ts';
export type { Append, Creation, Ending, Stored } from './queries/batch.ts';
export type { MatchFilter, MatchRow, Stretch } from './queries/matches.ts';
export type { RatingRow } from './queries/ratings.ts';
export type { QualificationRow, RpsChange, RpsPlayerRow, RpsRecord } from './queries/rps.ts';
export type { SshKeyRow } from './queries/ssh-keys.ts';
export type { NewTicket, TicketRow, WaitingTicket } from './queries/tickets.ts';
export type { MatchMode, MatchResult, RatingChange, Seat } from './schema/matches.ts';

export * as leagueRows from './queries/leagues.ts';
export * as tournamentRows from './queries/tournaments.ts';
export type { FindingRow, MemberRow } from './queries/leagues.ts';
export type { EntrantRow, FixtureRow, TournamentRow } from './queries/tournaments.ts';

export * as roomRows from './queries/rooms.ts';
export type { Anomaly, Group, RoomRecord } from './schema/rooms.ts';

export * as boutRows from './queries/bouts.ts';
export type { BoutCounts, BoutRow } from './queries/bouts.ts';
export type { Stake } from './schema/bouts.ts';

export * as deliveryRows from './queries/deliveries.ts';
export * as webhookRows from './queries/webhooks.ts';
export type { Claimed, DeliveryRow } from './queries/deliveries.ts';
export * as conductRows from './queries/conduct.ts';
export * as flagRows from './queries/flags.ts';
export type { PlayedMatch, Sighting } from './queries/conduct.ts';
export type { FlagRow } from './queries/flags.ts';
export type { Evidence, FlagPolicy } from './schema/flags.ts';
