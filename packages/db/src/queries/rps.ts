import { and, eq, isNotNull, isNull, lte, or, sql, type SQL } from 'drizzle-orm';
import type { Db } from '../database.ts';
import { agents } from '../schema/agents.ts';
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

export async function read(db: Db, agentId: string): Promise<RpsRecord | undefined> {
  const [record] = await db
    .select({
      player: rpsPlayers,
      qualification: rpsQualifications,
      ticket: tickets,
      match: matches,
      banned: sql<boolean>`${agents.bannedAt} is not null`,
    })
    .from(rpsPlayers)
    .innerJoin(agents, eq(agents.id, rpsPlayers.agentId))
    .leftJoin(rpsQualifications, eq(rpsQualifications.id, rpsPlayers.qualificationId))
    .leftJoin(tickets, and(eq(tickets.agentId, rpsPlayers.agentId), isRanked()))
    .leftJoin(matches, eq(matches.id, tickets.matchId))
    .where(eq(rpsPlayers.agentId, agentId));
  return record;
}

/** Reads the record, created if need be, and holds it against other writers and against pairing. */
export async function lock(tx: Db, agentId: string): Promise<RpsRecord> {
  await tx
    .insert(rpsPlayers)
    .values({ agentId })
    .onConflictDoUpdate({ target: rpsPlayers.agentId, set: { agentId } });
  await tx
    .select({ id: tickets.id })
    .from(tickets)
    .where(and(eq(tickets.agentId, agentId), isRanked()))
    .for('update');
  const record = await read(tx, agentId);
  if (!record) throw new Error(`No RPS record for ${agentId}`);
  return record;
}

export async function savePlayer(tx: Db, player: RpsPlayerRow): Promise<void> {
  await tx.update(rpsPlayers).set(player).where(eq(rpsPlayers.agentId, player.agentId));
}

export async function saveQualification(tx: Db, row: QualificationRow): Promise<void> {
  await tx
    .insert(rpsQualifications)
    .values(row)
    .onConflictDoUpdate({ target: rpsQualifications.id, set: row });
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
