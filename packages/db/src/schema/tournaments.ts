import type { Verdict } from '@agent-arena/games';
import { bigserial, boolean, integer, jsonb, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { instant } from '../instant.ts';
import { agents } from './agents.ts';

export const tournaments = pgTable('tournaments', {
  id: text().primaryKey(),
  /** Order of creation. */
  number: bigserial({ mode: 'number' }),
  game: text().notNull(),
  /** Which conductor gets its matches played. */
  protocol: text().notNull(),
  options: jsonb().$type<{ lenient?: boolean; openReferees?: boolean; managerId?: string }>().notNull(),
  status: text().$type<'OPEN' | 'RUNNING' | 'FINISHED'>().notNull(),
  /** The last round that was announced, and when its matches may begin. */
  round: integer().notNull().default(0),
  roundOpensAt: instant(),
  createdAt: instant().notNull(),
});

const tournamentId = () =>
  text()
    .notNull()
    .references(() => tournaments.id);

export const entrants = pgTable(
  'entrants',
  {
    tournamentId: tournamentId(),
    id: text().notNull(),
    name: text().notNull(),
    /** Null for a guest. */
    agentId: text().references(() => agents.id),
  },
  (table) => [primaryKey({ columns: [table.tournamentId, table.id] })],
);

export interface FixtureResult {
  /** Both lose when both fail. */
  verdicts: Verdict[];
  /** Set when it was decided by a failure, not by play. */
  reason: string | null;
}

export const fixtures = pgTable(
  'fixtures',
  {
    tournamentId: tournamentId(),
    round: integer().notNull(),
    number: integer().notNull(),
    a: text().notNull(),
    b: text().notNull(),
    umpire: text(),
    /** Stored before the match is created, so that no crash can lead to a second one. */
    matchId: text(),
    result: jsonb().$type<FixtureResult>(),
  },
  (table) => [primaryKey({ columns: [table.tournamentId, table.round, table.number] })],
);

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
    /** These two concern referees. */
    capacity: integer().notNull().default(0),
    approved: boolean().notNull().default(false),
  },
  (table) => [primaryKey({ columns: [table.tournamentId, table.id] })],
);

export const leagueFindings = pgTable(
  'league_findings',
  {
    tournamentId: tournamentId(),
    memberId: text().notNull(),
    message: text().notNull(),
    subject: text().notNull(),
    /** As first seen. */
    found: text().notNull(),
    expected: text().notNull(),
    count: integer().notNull(),
  },
  (table) => [primaryKey({ columns: [table.tournamentId, table.memberId, table.message, table.subject] })],
);

/** The newest registrations that a league turned down. */
export const leagueRefusals = pgTable(
  'league_refusals',
  {
    tournamentId: tournamentId(),
    /** Of the next four, which together are too long for a key. */
    digest: text().notNull(),
    role: text().$type<'player' | 'referee'>().notNull(),
    name: text(),
    endpoint: text(),
    reason: text().notNull(),
    count: integer().notNull().default(1),
    /** When it last happened, and its place in that order. */
    at: instant().notNull(),
    number: bigserial({ mode: 'number' }),
  },
  (table) => [primaryKey({ columns: [table.tournamentId, table.digest] })],
);
