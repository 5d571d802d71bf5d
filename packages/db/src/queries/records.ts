import { sql, type SQL } from 'drizzle-orm';
import { rowsOf, type Db } from '../database.ts';
import type { MatchResult, Seat } from '../schema/matches.ts';

// An agent's results, for its page. Hundreds are read at a time, so each has only what the page needs.

export interface Played {
  id: string;
  game: string;
  finishedAt: number;
  seats: Seat[];
  result: MatchResult;
}

const PLAYED = sql.raw(
  `id, game, round(date_part('epoch', finished_at) * 1000) as "finishedAt", seats, result`,
);

/** The inner `limit` makes Postgres look up one match at a time, newest first, and stop when it has enough. */
const latest = (agentId: string, wanted: SQL, limit: number): SQL => sql`
  select m.* from appearances, lateral (select ${PLAYED} from matches where id = match_id and ${wanted} limit 1) m
  where agent_id = ${agentId} order by match_id desc limit ${limit}`;

/** Its latest finished ranked matches of a game, newest first. */
export function ranked(db: Db, agentId: string, game: string, limit: number): Promise<Played[]> {
  return rowsOf(db, latest(agentId, sql`game = ${game} and mode = 'ranked' and result is not null`, limit));
}

/** Those of its latest matches that have ended for some reason besides play, newest first. */
export function cutShort(db: Db, agentId: string, among: number): Promise<Played[]> {
  return rowsOf(
    db,
    sql`select * from (${latest(agentId, sql`true`, among)}) m where result->>'reason' is not null order by id desc`,
  );
}
