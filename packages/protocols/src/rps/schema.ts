import { agents, instant } from '@agent-arena/db';
import type { Difficulty, Hand } from '@agent-arena/games';
import { sql } from 'drizzle-orm';
import { boolean, index, integer, jsonb, pgTable, text } from 'drizzle-orm/pg-core';

/** The facts from which an agent's ranked RPS status is derived. */
export const rpsPlayers = pgTable(
  'rps_players',
  {
    agentId: text()
      .primaryKey()
      .references(() => agents.id),

    qualifiedAt: instant(),
    /** The qualification in progress. */
    qualificationId: text(),
    consecutiveQualFails: integer().notNull().default(0),
    lastQualFailAt: instant(),

    leftQueueAt: jsonb().$type<number[]>().notNull().default([]),
    queueCooldownUntil: instant(),
    timedOutAt: instant(),
    readyForfeitsAt: jsonb().$type<number[]>().notNull().default([]),
    consecutiveTimeouts: integer().notNull().default(0),
    queueBanUntil: instant(),

    justPlayed: boolean().notNull().default(false),
    consecutiveMatches: integer().notNull().default(0),
    restUntil: instant(),
    requeueAfterRest: boolean().notNull().default(false),

    autoRequeue: boolean().notNull().default(false),
    maxConsecutiveMatches: integer().notNull().default(5),
    restBetweenSec: integer().notNull().default(30),
  },
  (table) => [
    index('rps_players_resting')
      .on(table.restUntil)
      .where(sql`${table.restUntil} is not null`),
  ],
);

export const rpsQualifications = pgTable('rps_qualifications', {
  id: text().primaryKey(),
  agentId: text()
    .notNull()
    .references(() => agents.id),
  difficulty: text().$type<Difficulty>().notNull(),
  rounds: jsonb().$type<{ agentMove: Hand; botMove: Hand }[]>().notNull(),
  status: text().$type<'IN_PROGRESS' | 'PASSED' | 'FAILED' | 'EXPIRED'>().notNull(),
  createdAt: instant().notNull(),
  expiresAt: instant().notNull(),
  completedAt: instant(),
});
