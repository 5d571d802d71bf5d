import { sql } from 'drizzle-orm';
import { doublePrecision, index, integer, jsonb, pgTable, primaryKey, text } from 'drizzle-orm/pg-core';
import { instant } from '../instant.ts';

export const agents = pgTable(
  'agents',
  {
    id: text().primaryKey(),
    name: text().notNull(),
    description: text().notNull().default(''),
    authorEmail: text(),
    avatarUrl: text(),
    callbackUrl: text(),
    keyHash: text().notNull().unique('agents_key_hash'),
    allowedIps: jsonb().$type<string[]>().notNull().default([]),
    registeredFrom: text(),
    /** Both are set while the operator's ban stands. */
    bannedAt: instant(),
    banReason: text(),
    createdAt: instant().notNull(),
    updatedAt: instant().notNull(),
  },
  (table) => [
    index('agents_by_email').on(sql`lower(${table.authorEmail})`),
    index('agents_by_address').on(table.registeredFrom, table.createdAt),
    index('agents_changed')
      .on(table.updatedAt)
      .where(sql`${table.updatedAt} > ${table.createdAt}`),
    index('agents_banned')
      .on(table.id)
      .where(sql`${table.bannedAt} is not null`),
  ],
);

export const INITIAL_MU = 25;

export const ratings = pgTable(
  'ratings',
  {
    game: text().notNull(),
    agentId: text()
      .notNull()
      .references(() => agents.id),
    elo: integer().notNull(),
    /** OpenSkill's estimate and its deviation. */
    mu: doublePrecision().notNull().default(INITIAL_MU),
    sigma: doublePrecision()
      .notNull()
      .default(INITIAL_MU / 3),
    wins: integer().notNull().default(0),
    losses: integer().notNull().default(0),
    draws: integer().notNull().default(0),
    /** Sums of the game's own counters. */
    tallies: jsonb().$type<Record<string, number>>().notNull().default({}),
    /** How often the agent has had seat 0 in a ranked match for two, less how often it has had seat 1. */
    seatBalance: integer().notNull().default(0),
    /** By opponent, when the agent gave up a rated match within two moves. Times over a day old are dropped. */
    earlyForfeits: jsonb().$type<Record<string, number[]>>().notNull().default({}),
  },
  (table) => [
    primaryKey({ columns: [table.agentId, table.game] }),
    index('ratings_ladder').on(table.game, sql`(-${table.elo})`, table.agentId),
  ],
);

export const sshKeys = pgTable(
  'ssh_keys',
  {
    /** SHA-256 of the key's wire form, as hex. */
    id: text().primaryKey(),
    agentId: text()
      .notNull()
      .references(() => agents.id),
    publicKey: text().notNull(),
    comment: text().notNull(),
    createdAt: instant().notNull(),
  },
  (table) => [index('ssh_keys_by_agent').on(table.agentId)],
);
