import { sql, type SQL } from 'drizzle-orm';
import { asArray, asTable } from '../as-table.ts';
import { rowsOf, type Database, type Db } from '../database.ts';
import { isDuplicate } from '../failure.ts';
import type { MatchResult } from '../schema/matches.ts';
import { rateEndings, type Known, type RatedEndings } from './batch-endings.ts';
import { creating, finishing, logging, rating, seating, type Append } from './batch-writes.ts';
import type { MatchRow } from './matches.ts';
import type { RatingRow } from './ratings.ts';
import { lockTickets } from './tickets.ts';

export interface Creation {
  match: MatchRow;
  /** Tickets that must all still be waiting, or the match is not created. */
  ticketIds: string[];
}

export interface Stored {
  /** By match id. A match is absent if its seq was taken, and maps to null if it goes on. */
  appended: Map<string, MatchResult | null>;
  /** Whether anything went into the webhook outbox. */
  queued: boolean;
  /** As they now stand. */
  ratings: RatingRow[];
}

export class TicketGone extends Error {}

/** Stores a batch whole or not at all. It holds at most one append for each match. */
export async function commit(
  { db, shared }: Pick<Database, 'db' | 'shared'>,
  creations: Creation[],
  appends: Append[],
  known?: Known,
): Promise<Stored> {
  const ticketed = creations.filter(({ ticketIds }) => ticketIds.length > 0);
  const store = async (tx: Db): Promise<Stored> => {
    if (ticketed.length > 0) await claim(tx, shared, ticketed);
    const matches = creations.map(({ match }) => match);
    return write(tx, shared, matches, appends, await rateEndings(tx, shared, appends, known));
  };
  // The only writer needs no lock between reading ratings and writing them, and one statement is atomic by itself.
  const locks = shared && appends.some(({ ending }) => ending?.agentIds.length);
  try {
    return await (locks || ticketed.length > 0 ? db.transaction(store) : store(db));
  } catch (error) {
    if (isDuplicate(error) && creations.length === 0 && appends.length === 1)
      return { appended: new Map(), queued: false, ratings: [] };
    throw error;
  }
}

async function claim(tx: Db, shared: boolean, creations: Creation[]): Promise<void> {
  const claims = creations.flatMap(({ match, ticketIds }) =>
    ticketIds.map((id) => ({ id, match: match.id })),
  );
  if (shared) await lockTickets(tx, sql`id = any(${asArray(claims.map(({ id }) => id))})`);
  const claimed = await rowsOf(
    tx,
    sql`update tickets set match_id = c.match
        from ${asTable('c', claims, { id: ({ id }) => id, match: ({ match }) => match })}
        where tickets.id = c.id and match_id is null returning tickets.id`,
  );
  if (claimed.length < claims.length) throw new TicketGone();
}

async function write(
  db: Db,
  shared: boolean,
  matches: MatchRow[],
  appends: Append[],
  { finishes, ratings, seatings }: RatedEndings,
): Promise<Stored> {
  for (const { id: matchId, seats, startedAt: at } of matches)
    for (const { agentId } of seats)
      if (agentId) seatings.push({ agentId, matchId, type: 'MATCH_ASSIGNED', at });

  // Another node may have taken an entry's place. A move is then left out; a last entry fails the statement, and
  // so takes its result and its ratings with it. Sorted, so that two nodes wait for each other in one order.
  const sorted = shared ? appends.toSorted((a, b) => (a.matchId < b.matchId ? -1 : 1)) : appends;
  const [yielding, firm] = [
    sorted.filter(({ ending }) => shared && !ending),
    sorted.filter(({ ending }) => !shared || ending),
  ];
  const parts: SQL[] = [];
  if (yielding.length > 0)
    parts.push(sql`logged as (${logging(yielding)} on conflict do nothing returning match_id)`);
  if (firm.length > 0) parts.push(sql`firm as (${logging(firm)})`);
  if (matches.length > 0) parts.push(sql`created as (${creating(matches)})`);
  if (finishes.length > 0) parts.push(sql`finished as (${finishing(finishes)})`);
  if (ratings.length > 0) parts.push(sql`rated as (${rating(ratings)})`);
  if (seatings.length > 0) parts.push(seating(seatings));
  const sources = [
    ...(yielding.length > 0 ? ['table logged'] : []),
    ...(seatings.length > 0 ? ['table queued'] : []),
  ];
  const rows = await rowsOf<{ match_id: string | null }>(
    db,
    sql`with ${sql.join(parts, sql.raw(', '))} ${sql.raw(sources.join(' union all ') || 'select where false')}`,
  );

  const appended: Stored['appended'] = new Map(firm.map(({ matchId }) => [matchId, null]));
  for (const { match_id } of rows) if (match_id !== null) appended.set(match_id, null);
  for (const { id, result } of finishes) appended.set(id, result);
  return { appended, queued: rows.some(({ match_id }) => match_id === null), ratings };
}
