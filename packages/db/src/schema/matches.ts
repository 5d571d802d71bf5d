import type { Entry, Outcome } from '@agent-arena/rules';
import { sql } from 'drizzle-orm';
import { index, integer, json, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { instant } from '../instant.ts';

export type MatchMode = 'ranked' | 'practice' | 'challenge' | 'exhibition' | 'league' | 'reported' | 'room';

export interface Seat {
  /** Null for a guest or a house bot. */
  agentId: string | null;
  name: string;
  /** The agent's rating as the match began. */
  elo: number | null;
  /** The level of the house bot in this seat. */
  house?: string;
  /** The seat belongs to a connection, whose closing forfeits it. */
  bound?: boolean;
  /** The node that such a connection was to. */
  node?: number;
  /** The client's own name for the request that led to this seat. */
  requestId?: string;
  /** The protocol that relays this seat's moves. No deadline counts while its relay is unavailable. */
  via?: string;
}

export interface RatingChange {
  before: number;
  after: number;
}

export interface MatchResult extends Outcome {
  /** One a seat; null when the match was not rated. */
  ratings: RatingChange[] | null;
  /** Why a ranked match that had a winner was not rated. */
  unratedReason?: string;
}

// The three tables below are written on every move or match, always in one commit, and never deleted
// from. They have no foreign keys, whose triggers would cost more than the rows.

export const matches = pgTable(
  'matches',
  {
    /** Sorts by time of creation. */
    id: text().primaryKey(),
    game: text().notNull(),
    /** The version of the game's rules that the match is played and read under. */
    gameVersion: integer().notNull().default(1),
    mode: text().$type<MatchMode>().notNull(),
    seed: text().notNull(),
    options: json().notNull(),
    seats: json().$type<Seat[]>().notNull(),
    startedAt: instant().notNull(),
    finishedAt: instant(),
    result: json().$type<MatchResult>(),
  },
  (table) => [
    index('matches_by_game').on(table.game, table.id),
    index('matches_unranked')
      .on(table.mode, table.id)
      .where(sql`${table.mode} <> 'ranked'`),
    index('matches_running')
      .on(table.id)
      .where(sql`${table.finishedAt} is null`),
  ],
);

export const matchLog = pgTable(
  'match_log',
  {
    matchId: text().notNull(),
    seq: integer().notNull(),
    entry: json().$type<Entry>().notNull(),
    /** The deadline that this entry leaves open. */
    deadline: instant(),
  },
  (table) => [primaryKey({ columns: [table.matchId, table.seq] })],
);

/** Finds an agent's matches without reading anybody else's. */
export const appearances = pgTable(
  'appearances',
  { agentId: text().notNull(), matchId: text().notNull() },
  (table) => [primaryKey({ columns: [table.agentId, table.matchId] })],
);

export const votes = pgTable(
  'votes',
  {
    matchId: text()
      .notNull()
      .references(() => matches.id),
    viewerId: text().notNull(),
    seat: integer().notNull(),
  },
  (table) => [primaryKey({ columns: [table.matchId, table.viewerId] })],
);
