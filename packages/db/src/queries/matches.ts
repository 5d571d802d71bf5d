import type { Entry } from '@agent-arena/rules';
import { and, asc, count, desc, eq, getTableColumns, gt, isNotNull, isNull, lt, ne, sql } from 'drizzle-orm';
import { rowsOf, type Db } from '../database.ts';
import { asInstant } from '../instant.ts';
import { appearances, matches, matchLog, type MatchMode } from '../schema/matches.ts';

export type MatchRow = typeof matches.$inferSelect;

export interface MatchFilter {
  game?: string;
  mode?: MatchMode;
  agentId?: string;
  running?: boolean;
  /** Leaves out running and void matches. */
  decided?: boolean;
  /** Only matches older than the one with this id. */
  before?: string;
}

export async function byId(db: Db, id: string): Promise<MatchRow | undefined> {
  const [row] = await db.select().from(matches).where(eq(matches.id, id));
  return row;
}

export async function entriesAfter(db: Db, matchId: string, seq: number): Promise<Entry[]> {
  const rows = await db
    .select({ entry: matchLog.entry })
    .from(matchLog)
    .where(and(eq(matchLog.matchId, matchId), gt(matchLog.seq, seq)))
    .orderBy(asc(matchLog.seq));
  return rows.map(({ entry }) => entry);
}

export function running(db: Db): Promise<MatchRow[]> {
  return db.select().from(matches).where(isNull(matches.finishedAt)).orderBy(asc(matches.id));
}

/** How long the log of each running match is. */
export function tails(db: Db): Promise<{ id: string; seq: number }[]> {
  return rowsOf(
    db,
    sql`select id, coalesce((select max(seq) from match_log where match_id = id), 0) as seq
        from matches where finished_at is null order by id`,
  );
}

export async function countRunning(db: Db, game: string, mode: MatchMode): Promise<number> {
  const [row] = await db
    .select({ count: count() })
    .from(matches)
    .where(and(isNull(matches.finishedAt), eq(matches.game, game), eq(matches.mode, mode)));
  return row?.count ?? 0;
}

/** Newest first. Exhibitions are listed only when asked for. */
export function list(db: Db, filter: MatchFilter, limit: number): Promise<MatchRow[]> {
  const { game, mode, agentId, running, decided, before } = filter;
  const order = agentId ? appearances.matchId : matches.id;
  const all = db.select(getTableColumns(matches)).from(matches).$dynamic();
  const source = agentId
    ? all.innerJoin(appearances, and(eq(appearances.matchId, matches.id), eq(appearances.agentId, agentId)))
    : all;
  const conditions = and(
    game ? eq(matches.game, game) : undefined,
    mode ? eq(matches.mode, mode) : ne(matches.mode, 'exhibition'),
    // Spelled out, so that a kept plan can use the partial index.
    mode && mode !== 'ranked' ? sql`${matches.mode} <> 'ranked'` : undefined,
    before ? lt(order, before) : undefined,
    running === undefined ? undefined : (running ? isNull : isNotNull)(matches.finishedAt),
    decided ? sql`${matches.result}->>'verdicts' is not null` : undefined,
  );
  return source.where(conditions).orderBy(desc(order)).limit(limit);
}

/** A stretch of matches, summed. Exhibitions and void matches do not count. */
export interface Stretch {
  /** Null if there was no match at all. */
  lastId: string | null;
  /** More may follow. */
  full: boolean;
  matches: number;
  seconds: number;
  /** Rated wins. */
  winners: { agentId: string; name: string; wins: number }[];
}

/** The `limit` matches that follow `afterId`, as far as they had ended by `endedBy`. */
export async function stretch(db: Db, afterId: string, limit: number, endedBy: number): Promise<Stretch> {
  const [row] = await rowsOf<Stretch>(
    db,
    sql`
      with page as (select * from matches where id > ${afterId} order by id limit ${limit}),
      decided as (select * from page where mode <> 'exhibition' and result->>'verdicts' is not null
        and finished_at <= ${asInstant(endedBy)})
      select (select max(id) from page) as "lastId", (select count(*) from page) = ${limit} as full, count(*)::int as matches,
        coalesce(sum(extract(epoch from finished_at - started_at)), 0)::float8 as seconds,
        (select coalesce(json_agg(winner), '[]') from (
          select seat->>'agentId' as "agentId", seat->>'name' as name, count(*)::int as wins
          from decided, json_array_elements(seats) with ordinality as seated(seat, place)
          where result->>'ratings' is not null and result->'verdicts'->>(place::int - 1) = 'WIN' group by 1, 2
        ) winner) as winners
      from decided`,
  );
  return row ?? { lastId: null, full: false, matches: 0, seconds: 0, winners: [] };
}
