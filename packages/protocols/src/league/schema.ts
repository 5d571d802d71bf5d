import { instant, tournamentId, type TournamentRow } from '@agent-arena/db';
import { bigserial, boolean, integer, jsonb, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';

export interface LeagueOptions {
  lenient: boolean;
  openReferees: boolean;
  /** The manager then sends as `league_manager:<managerId>`, for players that insist on a `type:id` sender. */
  managerId: string | null;
}

/** A league stores only the options that it was given. */
export function optionsOf({ options }: TournamentRow): LeagueOptions {
  const { lenient = false, openReferees = false, managerId = null }: Partial<LeagueOptions> = options;
  return { lenient, openReferees, managerId };
}

/** The players and referees of a league.v2 league, as that protocol knows them. */
export const leagueMembers = pgTable(
  'league_members',
  {
    tournamentId: tournamentId(),
    id: text().notNull(),
    role: text().$type<'player' | 'referee'>().notNull(),
    name: text().notNull(),
    endpoint: text().notNull(),
    tokenHash: text(),
    /** A player that registered or was added more than once may hold any of its tokens. */
    earlierTokenHashes: jsonb().$type<string[]>().notNull().default([]),
    wrapping: text().$type<'flat' | 'message' | 'tools'>().notNull(),
    /** `capacity` and `approved` apply only to referees. */
    capacity: integer().notNull().default(0),
    approved: boolean().notNull().default(false),
  },
  (match) => [primaryKey({ columns: [match.tournamentId, match.id] })],
);

export const leagueFindings = pgTable(
  'league_findings',
  {
    tournamentId: tournamentId(),
    memberId: text().notNull(),
    message: text().notNull(),
    subject: text().notNull(),
    /** The value from the first time that this was found. */
    found: text().notNull(),
    expected: text().notNull(),
    count: integer().notNull(),
  },
  (match) => [primaryKey({ columns: [match.tournamentId, match.memberId, match.message, match.subject] })],
);

/** The newest registrations that a league turned down. */
export const leagueRefusals = pgTable(
  'league_refusals',
  {
    tournamentId: tournamentId(),
    /** A hash of the role, name, endpoint and reason, which together are too long for a key. */
    digest: text().notNull(),
    role: text().$type<'player' | 'referee'>().notNull(),
    name: text(),
    endpoint: text(),
    reason: text().notNull(),
    count: integer().notNull().default(1),
    /** When it last happened. `number` orders refusals by that. */
    at: instant().notNull(),
    number: bigserial({ mode: 'number' }),
  },
  (match) => [primaryKey({ columns: [match.tournamentId, match.digest] })],
);
