import { and, eq, isNotNull, isNull, lte, or, sql, type SQL } from 'drizzle-orm';
import { rowsOf, type Db } from '../database.ts';
import { rowJson } from '../row-json.ts';
import { matches } from '../schema/matches.ts';
import { rpsPlayers, rpsQualifications } from '../schema/rps.ts';
import { tickets } from '../schema/tickets.ts';
import type { MatchRow } from './matches.ts';
import type { NewTicket } from './tickets.ts';

export type RpsPlayerRow = typeof rpsPlayers.$inferSelect;
export type QualificationRow = typeof rpsQualifications.$inferSelect;

/** Everything that decides an agent's status in ranked RPS. */
export interface RpsRecord {
  player: RpsPlayerRow;
  qualification: QualificationRow | null;
  /** Held from joining the queue until the end of the match it led to has been accounted for. */
  ticket: NewTicket | null;
  match: MatchRow | null;
  /** By the operator. */
  banned: boolean;
}

/** Where an agent's one place in the ranked queue is kept. */
export const RANKED_TICKET = { game: 'rps', slot: 'ranked' } as const;

const isRanked = (): SQL | undefined =>
  and(eq(tickets.game, RANKED_TICKET.game), eq(tickets.slot, RANKED_TICKET.slot));

const RECORD = sql`
  select ${rowJson(rpsPlayers)} as player, ${rowJson(rpsQualifications)} as qualification,
    ${rowJson(tickets)} as ticket, ${rowJson(matches)} as match, banned_at is not null as banned
  from rps_players join agents on agents.id = rps_players.agent_id
    left join rps_qualifications on rps_qualifications.id = qualification_id
    left join tickets on tickets.agent_id = rps_players.agent_id
      and tickets.game = ${RANKED_TICKET.game} and slot = ${RANKED_TICKET.slot}
    left join matches on matches.id = match_id`;

export async function read(db: Db, agentId: string): Promise<RpsRecord | undefined> {
  return (await rowsOf<RpsRecord>(db, sql`${RECORD} where rps_players.agent_id = ${agentId}`))[0];
}

/** Reads the record, created if need be, and holds it against other writers and against pairing. */
export async function lock(tx: Db, shared: boolean, agentId: string): Promise<RpsRecord> {
  // A transaction has the embedded database to itself.
  const existing = shared ? undefined : await read(tx, agentId);
  if (existing) return existing;
  await tx.execute(sql`insert into rps_players (agent_id) values (${agentId})
    on conflict (agent_id) do update set agent_id = excluded.agent_id`);
  await tx.execute(sql`select from tickets
    where agent_id = ${agentId} and game = ${RANKED_TICKET.game} and slot = ${RANKED_TICKET.slot} for update`);
  const record = await read(tx, agentId);
  if (!record) throw new Error(`No RPS record for ${agentId}`);
  return record;
}

/** Writes the columns that differ. */
export async function savePlayer(tx: Db, before: RpsPlayerRow, after: RpsPlayerRow): Promise<void> {
  const changed = Object.entries(after).filter(([key, value]) => value !== before[key as keyof RpsPlayerRow]);
  if (changed.length > 0)
    await tx.update(rpsPlayers).set(Object.fromEntries(changed)).where(eq(rpsPlayers.agentId, after.agentId));
}

export async function saveQualification(tx: Db, row: QualificationRow): Promise<void> {
  const { rounds, status, expiresAt, completedAt } = row;
  await tx
    .insert(rpsQualifications)
    .values(row)
    .onConflictDoUpdate({ target: rpsQualifications.id, set: { rounds, status, expiresAt, completedAt } });
}

export async function qualification(db: Db, id: string): Promise<QualificationRow | undefined> {
  const [row] = await db.select().from(rpsQualifications).where(eq(rpsQualifications.id, id));
  return row;
}

/** Agents whose rest is over, whose ticket has expired or whose match has ended. */
export async function overdue(db: Db, now: number): Promise<string[]> {
  const expired = and(isNull(tickets.matchId), lte(tickets.expiresAt, now));
  const rows = await db
    .select({ agentId: tickets.agentId })
    .from(tickets)
    .leftJoin(matches, eq(matches.id, tickets.matchId))
    .where(and(isRanked(), or(expired, isNotNull(matches.finishedAt))))
    .union(db.select({ agentId: rpsPlayers.agentId }).from(rpsPlayers).where(lte(rpsPlayers.restUntil, now)));
  return rows.map(({ agentId }) => agentId);
}
