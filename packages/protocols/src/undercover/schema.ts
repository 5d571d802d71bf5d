import type { Language, WordPair } from '@agent-arena/games';
import { jsonb, pgTable, text } from 'drizzle-orm/pg-core';

export interface Group {
  name: string;
  /** Null for a house bot. */
  tokenHash: string | null;
  registeredAt: number;
  /** The total of the games that have been counted. */
  score: number;
  timesUndercover: number;
  /** Where its word has been read from in this game. */
  readFrom: string[];
}

export interface Anomaly {
  ticket: string;
  group: string;
  type: 'describe_timeout' | 'vote_timeout' | 'word_read_elsewhere';
  detail: string;
  time: string;
}

/** A part of an uploaded word list that is not played. */
export interface SkippedText {
  line: number;
  kind: 'heading' | 'remark';
  text: string;
}

/**
 * A room is stored as one document, since its ten groups at most are always read and written together. Its games
 * are matches.
 */
export interface RoomRecord {
  requireToken: boolean;
  language: Language;
  /** The host's list, in place of the built-in one. */
  words: WordPair[] | null;
  /** What was left out of the host's list. This and the next two are absent until the host sets them. */
  skipped?: SkippedText[];
  /** How long a round waits for groups to be ready; 0 for as long as it takes. */
  readySec?: number;
  registrationClosed?: boolean;
  groups: Group[];
  /** The game that is running, or the last one. */
  matchId: string | null;
  /** Whether that game's scores have been added to the groups' scores. */
  counted: boolean;
  series: { played: number; total: number };
  /** Newest first. */
  history: string[];
  reports: Anomaly[];
}

export const rooms = pgTable('rooms', {
  id: text().primaryKey(),
  record: jsonb().$type<RoomRecord>().notNull(),
});
