import { INITIAL_ELO } from '@agent-arena/rules';
import { and, asc, eq, gt, isNotNull, isNull, like, lte, not, or, sql, type SQL } from 'drizzle-orm';
import { rowJson } from '../as-table.ts';
import { rowsOf, type Db } from '../database.ts';
import { asInstant } from '../instant.ts';
import { NODE } from '../roster.ts';
import { tickets } from '../schema/tickets.ts';

export type TicketRow = typeof tickets.$inferSelect;
export type NewTicket = Omit<TicketRow, 'arrival' | 'clockSec' | 'holder'> &
  Partial<Pick<TicketRow, 'clockSec' | 'holder'>>;
export type WaitingTicket = TicketRow & { name: string; elo: number };

/** The ticket stands for a connection to a node that is gone: one that serves holds its lock, so nobody can share it. */
export const isOrphan = (): SQL =>
  sql`coalesce(pg_try_advisory_xact_lock_shared(${NODE}, (${tickets.holder}->>'node')::int), false)`;

const TICKET = rowJson(tickets);

/** Unclaimed tickets that have not expired, of agents that are not banned, in order of arrival. */
export async function waiting(db: Db, game: string, now: number): Promise<WaitingTicket[]> {
  const rows = await rowsOf<{ ticket: TicketRow; name: string; elo: number | null }>(
    db,
    sql`select ${TICKET} as ticket, name, elo from tickets join agents on agents.id = tickets.agent_id
          left join ratings on ratings.agent_id = tickets.agent_id and ratings.game = tickets.game
        where tickets.game = ${game} and match_id is null and banned_at is null
          and expires_at > ${asInstant(now)} and not ${isOrphan()}
        order by arrival`,
  );
  return rows.map(({ ticket, name, elo }) => Object.assign(ticket, { name, elo: elo ?? INITIAL_ELO }));
}

/** Whoever waits for several unclaimed tickets takes them in this one order, so that two nodes cannot deadlock. */
export async function lockTickets(tx: Db, which: SQL): Promise<void> {
  await tx.execute(sql`select from tickets where ${which} order by id for update`);
}

export async function remove(db: Db, id: string): Promise<void> {
  await db.delete(tickets).where(eq(tickets.id, id));
}

// Tickets of the native API's join, as opposed to those that a competition manages.
export const polledSlot = (opponentId: string | null): string => `poll:${opponentId ?? ''}`;
const isPolled = (): SQL => like(tickets.slot, 'poll:%');

export async function byId(db: Db, id: string): Promise<TicketRow | undefined> {
  const [row] = await db.select().from(tickets).where(eq(tickets.id, id));
  return row;
}

/** Stores the ticket, or prolongs the one in its slot. One that had lapsed goes to the back of the queue. */
export async function renew(db: Db, ticket: NewTicket, now: number): Promise<TicketRow> {
  const lapsed = lte(tickets.expiresAt, now);
  const set = {
    expiresAt: ticket.expiresAt,
    clockSec: ticket.clockSec ?? null,
    joinedAt: sql`case when ${lapsed} then excluded.joined_at else ${tickets.joinedAt} end`,
    arrival: sql`case when ${lapsed} then excluded.arrival else ${tickets.arrival} end`,
  };
  const target = [tickets.agentId, tickets.game, tickets.slot];
  const [row] = await db.insert(tickets).values(ticket).onConflictDoUpdate({ target, set }).returning();
  if (!row) throw new Error('An upsert returned no row');
  return row;
}

export async function expireAt(db: Db, id: string, expiresAt: number): Promise<void> {
  await db.update(tickets).set({ expiresAt }).where(eq(tickets.id, id));
}

export function removePolled(db: Db, agentId: string, game: string): Promise<TicketRow[]> {
  return db
    .delete(tickets)
    .where(and(isPolled(), eq(tickets.agentId, agentId), eq(tickets.game, game)))
    .returning();
}

/** Removes an agent's polled tickets in every game, and the unanswered challenges to it. */
export function removeInvolving(db: Db, agentId: string): Promise<TicketRow[]> {
  const involved = or(
    eq(tickets.agentId, agentId),
    and(eq(tickets.opponentId, agentId), isNull(tickets.matchId)),
  );
  return db.delete(tickets).where(and(isPolled(), involved)).returning();
}

export async function removeClaimed(db: Db, agentId: string, matchId: string): Promise<void> {
  await db.delete(tickets).where(and(isPolled(), eq(tickets.agentId, agentId), eq(tickets.matchId, matchId)));
}

export async function sweepPolled(db: Db, expiredBefore: number): Promise<void> {
  await db.delete(tickets).where(and(isPolled(), lte(tickets.expiresAt, expiredBefore)));
}

/** Unanswered challenges from or to an agent. */
export function challenges(db: Db, agentId: string, now: number): Promise<TicketRow[]> {
  const involved = or(
    and(eq(tickets.agentId, agentId), isNotNull(tickets.opponentId)),
    eq(tickets.opponentId, agentId),
  );
  return db
    .select()
    .from(tickets)
    .where(and(involved, isNull(tickets.matchId), gt(tickets.expiresAt, now), not(isOrphan())))
    .orderBy(asc(tickets.arrival));
}
