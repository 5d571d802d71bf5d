import { sql, type SQL } from 'drizzle-orm';
import { asArray } from '../as-table.ts';
import { rowsOf, type Db } from '../database.ts';

// How agents have played, read after the fact and by the indexes that matches have anyway.

/** An agent that played in a stretch of matches. */
export interface ActiveAgent {
  agentId: string;
  ranked: boolean;
  /** Its latest match there in which somebody may have missed a deadline. */
  lapseId: string | null;
}

export interface MatchScan {
  count: number;
  lastId: string | null;
  unfinished: string[];
  activeAgents: ActiveAgent[];
}

export interface PlayedMatch {
  id: string;
  /** Somebody may have missed a deadline. Only the log says who. */
  lapse: boolean;
  decided: boolean;
  reason: string | null;
}

// Most games end at a missed deadline, and their result says so. A game of rounds may play on, and then tallies fewer
// hands than rounds. With more than two seats, only the log shows it.
const lapse = (): SQL => sql`(
  result::text like '%timeout%' or result::text like '%TIMEOUT%'
  or (result::text like '%"hands"%' and coalesce(result#>>'{tallies,0,hands}' <> result#>>'{tallies,0,rounds}'
    or result#>>'{tallies,1,hands}' <> result#>>'{tallies,1,rounds}', false))
  or (json_array_length(seats) > 2 and (select true from match_log l
    where l.match_id = m.id and entry->>'type' = 'deadline' limit 1) is not null))`;

export interface Span {
  after: string;
  before: string;
  limit: number;
  /** From the newer end. */
  newest?: boolean;
  /** List agents only where there is a lapse, which spares parsing the other matches' seats. */
  lapsesOnly?: boolean;
}

export function between(db: Db, { after, before, limit, newest, lapsesOnly }: Span): Promise<MatchScan> {
  const order = sql.raw(newest ? 'desc' : 'asc');
  const source = sql`select * from matches where id > ${after} and id < ${before} order by id ${order} limit ${limit}`;
  return scan(db, source, lapsesOnly);
}

/** Who played between two match ids. It costs a probe an agent, however many matches there are. */
export async function activeBetween(db: Db, after: string, through: string): Promise<string[]> {
  const rows = await rowsOf<{ id: string }>(
    db,
    sql`select id from agents, lateral (select from appearances
          where agent_id = agents.id and match_id > ${after} and match_id <= ${through} limit 1) played`,
  );
  return rows.map(({ id }) => id);
}

export function among(db: Db, ids: string[]): Promise<MatchScan> {
  return scan(db, sql`select * from matches where id = any(${asArray(ids)})`);
}

/** Summed up in the database, so that what comes back grows with the agents and not with the matches. */
async function scan(db: Db, source: SQL, lapsesOnly = false): Promise<MatchScan> {
  const [row] = await rowsOf<MatchScan>(
    db,
    sql`
      with stretch as materialized (
        select id, mode, seats, finished_at is not null as over, ${lapse()} as lapse from (${source}) m
      )
      select count(*)::int as count, max(id) as "lastId",
        coalesce(json_agg(id) filter (where not over), '[]') as unfinished,
        (select coalesce(json_agg(seen), '[]') from (
          select "agentId", bool_or(mode = 'ranked') as ranked, max(id) filter (where lapse) as "lapseId"
          from stretch, json_to_recordset(seats) as seat("agentId" text)
          where over ${lapsesOnly ? sql`and lapse` : undefined} and "agentId" is not null group by 1
        ) seen) as "activeAgents"
      from stretch`,
  );
  return row ?? { count: 0, lastId: null, unfinished: [], activeAgents: [] };
}

const latest = (agentId: string, limit: number, through?: string): SQL => sql`
  (select match_id from appearances where agent_id = ${agentId} ${through ? sql`and match_id <= ${through}` : undefined}
    order by match_id desc limit ${limit}) a,
  lateral (select * from matches where id = a.match_id and finished_at is not null limit 1) m`;

/** The finished ones of an agent's latest matches up to an id, newest first. */
export function played(db: Db, agentId: string, through: string, limit: number): Promise<PlayedMatch[]> {
  return rowsOf(
    db,
    sql`select id, ${lapse()} as lapse, result->>'verdicts' is not null as decided, result->>'reason' as reason
        from ${latest(agentId, limit, through)} order by id desc`,
  );
}

/** The ranked wins among an agent's latest matches, newest first, each with the agents that lost. */
export async function wins(
  db: Db,
  agentId: string,
  limit: number,
): Promise<{ id: string; beaten: string[] }[]> {
  const rows = await rowsOf<{ id: string; seats: { agentId: string | null }[]; verdicts: string[] | null }>(
    db,
    sql`select id, seats, result->'verdicts' as verdicts from ${latest(agentId, limit)}
        where mode = 'ranked' order by id desc`,
  );
  return rows.flatMap(({ id, seats, verdicts }) => {
    const given = (verdict: string): string[] =>
      seats.flatMap((seat, index) => (verdicts?.[index] === verdict ? (seat.agentId ?? []) : []));
    return given('WIN').includes(agentId) ? { id, beaten: given('LOSE') } : [];
  });
}
