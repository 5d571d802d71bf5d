import { INITIAL_ELO, type Entry } from '@agent-arena/games';
import { sql, type SQL } from 'drizzle-orm';
import { asJson, rowsOf, type Db } from '../database.ts';
import type { MatchResult } from '../schema/matches.ts';
import { queueing } from './deliveries.ts';
import type { MatchRow } from './matches.ts';
import type { RatingRow } from './ratings.ts';

export interface Creation {
  match: MatchRow;
  /** Tickets that must all still be waiting, or the match is not created. */
  ticketIds: string[];
}

export interface Append {
  matchId: string;
  seq: number;
  entry: Entry;
  deadline: number | null;
  ending?: Ending;
}

export interface Ending {
  game: string;
  /** Every agent in the match. */
  seated: string[];
  /** In seat order; empty when the match is not rated. */
  agentIds: string[];
  /** Given those agents' rows as they stand under lock, says what they become. */
  settle(before: RatingRow[]): { result: MatchResult; after: RatingRow[] };
}

/** By match id. A match is absent if its seq was taken, and maps to null if it goes on. */
export type Appended = Map<string, MatchResult | null>;

export interface Committed {
  appended: Appended;
  /** Whether anything went into the webhook outbox. */
  queued: boolean;
}

export class TicketGone extends Error {}

/** Stores a batch whole or not at all. It holds at most one append for each match. */
export function commit(db: Db, creations: Creation[], appends: Append[]): Promise<Committed> {
  const ticketed = creations.filter(({ ticketIds }) => ticketIds.length > 0);
  if (ticketed.length === 0 && !appends.some(({ ending }) => ending)) return insert(db, creations, appends);
  return db.transaction(async (tx) => {
    if (ticketed.length > 0) await claim(tx, ticketed);
    const { appended, queued } = await insert(tx, creations, appends);
    return { appended, queued: (await finish(tx, appends, appended)) || queued };
  });
}

const timestamp = (column: string): SQL => sql.raw(`to_timestamp(${column} / 1000)`);

async function claim(tx: Db, creations: Creation[]): Promise<void> {
  const claims = creations.flatMap(({ match, ticketIds }) =>
    ticketIds.map((id) => ({ id, match: match.id })),
  );
  const claimed = await rowsOf(
    tx,
    sql`update tickets set match_id = c.match from json_to_recordset(${asJson(claims)}) as c(id text, match text)
        where tickets.id = c.id and match_id is null returning tickets.id`,
  );
  if (claimed.length < claims.length) throw new TicketGone();
}

async function insert(db: Db, creations: Creation[], appends: Append[]): Promise<Committed> {
  const entries = appends.map(({ matchId, seq, entry, deadline }) => ({ matchId, seq, entry, deadline }));
  const logging = sql`
    insert into match_log (match_id, seq, entry, deadline)
    select "matchId", seq, entry, ${timestamp('deadline')}
    from json_to_recordset(${asJson(entries)}) as e("matchId" text, seq int, entry json, deadline float8)
    order by 1 on conflict do nothing returning match_id`;
  // A null stands for a row in the outbox.
  const rows = await rowsOf<{ match_id: string | null }>(
    db,
    creations.length === 0
      ? logging
      : sql`${creating(creations.map(({ match }) => match))}, logged as (${logging})
            select match_id from logged union all select null from queued`,
  );
  const appended: Appended = new Map();
  for (const { match_id } of rows) if (match_id !== null) appended.set(match_id, null);
  return { appended, queued: rows.length > appended.size };
}

function creating(matches: MatchRow[]): SQL {
  const seated = matches.flatMap(({ id, seats, startedAt }) =>
    seats.flatMap(({ agentId }) => (agentId ? { agentId, id, at: startedAt } : [])),
  );
  return sql`
    with created as (
      insert into matches (id, game, mode, seed, options, seats, started_at)
      select id, game, mode, seed, options, seats, ${timestamp('"startedAt"')}
      from json_to_recordset(${asJson(matches)})
        as m(id text, game text, mode text, seed text, options json, seats json, "startedAt" float8)
    ), seated as (
      insert into appearances (agent_id, match_id)
      select * from json_to_recordset(${asJson(seated)}) as s("agentId" text, id text)
    ), queued as (${queueing('MATCH_ASSIGNED', seated)})`;
}

/**
 * Settles the endings whose entry went in, in order, so that an agent's second sees its first.
 * True if that put anything into the outbox.
 */
async function finish(tx: Db, appends: Append[], appended: Appended): Promise<boolean> {
  const ended = appends.flatMap(({ matchId, entry, ending }) =>
    ending && appended.has(matchId) ? { id: matchId, at: entry.at, ending } : [],
  );
  if (ended.length === 0) return false;
  const ratings = await lockRatings(
    tx,
    ended.map(({ ending }) => ending),
  );
  const results = ended.map(({ id, at, ending }) => {
    const before = ending.agentIds.flatMap(
      (agentId) => ratings.get(keyOf({ game: ending.game, agentId })) ?? [],
    );
    const { result, after } = ending.settle(before);
    for (const row of after) ratings.set(keyOf(row), row);
    appended.set(id, result);
    return { id, at, result };
  });
  const seated = ended.flatMap(({ id, at, ending }) => ending.seated.map((agentId) => ({ agentId, id, at })));
  const finishing = sql`
    with rated as (
      update ratings set elo = r.elo, mu = r.mu, sigma = r.sigma,
        wins = r.wins, losses = r.losses, draws = r.draws, tallies = r.tallies
      from json_to_recordset(${asJson([...ratings.values()])})
        as r(game text, "agentId" text, elo int, mu float8, sigma float8,
          wins int, losses int, draws int, tallies jsonb)
      where ratings.agent_id = r."agentId" and ratings.game = r.game
    ), finished as (
      update matches set finished_at = ${timestamp('f.at')}, result = f.result
      from json_to_recordset(${asJson(results)}) as f(id text, at float8, result json) where matches.id = f.id
    ) ${queueing('MATCH_FINISHED', seated)}`;
  return (await rowsOf(tx, finishing)).length > 0;
}

const keyOf = ({ game, agentId }: { game: string; agentId: string }): string => `${game} ${agentId}`;

/** Creates and locks in one fixed order, so that two nodes cannot deadlock. */
async function lockRatings(tx: Db, endings: Ending[]): Promise<Map<string, RatingRow>> {
  const wanted = endings.flatMap(({ game, agentIds }) => agentIds.map((agentId) => ({ game, agentId })));
  if (wanted.length === 0) return new Map();
  const rows = await rowsOf<RatingRow>(
    tx,
    sql`insert into ratings (agent_id, game, elo)
        select distinct "agentId", game, ${INITIAL_ELO}::int
        from json_to_recordset(${asJson(wanted)}) as w(game text, "agentId" text) order by 1, 2
        on conflict (agent_id, game) do update set wins = ratings.wins
        returning game, agent_id as "agentId", elo, mu, sigma, wins, losses, draws, tallies`,
  );
  return new Map(rows.map((row) => [keyOf(row), row]));
}
