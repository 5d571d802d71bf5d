import type { Verdict } from '@agent-arena/rules';
import { bigserial, integer, jsonb, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { instant } from '../instant.ts';
import { agents } from './agents.ts';

export const tournaments = pgTable('tournaments', {
  id: text().primaryKey(),
  /** Order of creation. */
  number: bigserial({ mode: 'number' }),
  game: text().notNull(),
  /** The protocol that reaches its entrants, and so plays its fixtures. */
  protocol: text().notNull(),
  /** That protocol's own settings. */
  options: jsonb().$type<object>().notNull(),
  status: text().$type<'OPEN' | 'RUNNING' | 'FINISHED'>().notNull(),
  /** The last round that was announced, and when its matches may begin. */
  round: integer().notNull().default(0),
  roundOpensAt: instant(),
  createdAt: instant().notNull(),
});

export const tournamentId = () =>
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
  /** Both lose when both fail. The list is empty if the operator aborted the match. */
  verdicts: Verdict[];
  /** Set when a forfeit or an abort decided the fixture. */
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
    referee: text('umpire'),
    /** Stored before the match is created, so that no crash can lead to a second one. */
    matchId: text(),
    result: jsonb().$type<FixtureResult>(),
  },
  (table) => [primaryKey({ columns: [table.tournamentId, table.round, table.number] })],
);
