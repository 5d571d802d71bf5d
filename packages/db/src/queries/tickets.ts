import { INITIAL_ELO } from '@agent-arena/games';
import { and, asc, eq, getTableColumns, gt, inArray, isNull, sql } from 'drizzle-orm';
import { asJson, type Db } from '../database.ts';
import { agents, ratings } from '../schema/agents.ts';
import { tickets } from '../schema/tickets.ts';

export type TicketRow = typeof tickets.$inferSelect;
export type NewTicket = Omit<TicketRow, 'arrival'>;
export type WaitingTicket = TicketRow & { name: string; elo: number };

/** Unclaimed tickets that have not expired, in order of arrival. */
export function waiting(db: Db, game: string, now: number): Promise<WaitingTicket[]> {
  return db
    .select({
      ...getTableColumns(tickets),
      name: agents.name,
      elo: sql<number>`coalesce(${ratings.elo}, ${INITIAL_ELO})`,
    })
    .from(tickets)
    .innerJoin(agents, eq(agents.id, tickets.agentId))
    .leftJoin(ratings, and(eq(ratings.agentId, tickets.agentId), eq(ratings.game, tickets.game)))
    .where(and(eq(tickets.game, game), isNull(tickets.matchId), gt(tickets.expiresAt, now)))
    .orderBy(asc(tickets.arrival));
}

export async function insert(db: Db, ticket: NewTicket): Promise<void> {
  await db.insert(tickets).values(ticket);
}

export async function remove(db: Db, id: string): Promise<void> {
  await db.delete(tickets).where(eq(tickets.id, id));
}

/** Keeps these agents' tickets alive. An expired one stays expired; of several, a locked one is left for next time. */
export async function extend(
  db: Db,
  held: { game: string; slot: string; agentIds: string[] },
  now: number,
  expiresAt: number,
): Promise<void> {
  const holder = sql`${tickets.agentId} in (select json_array_elements_text(${asJson(held.agentIds)}))`;
  const alive = db
    .select({ id: tickets.id })
    .from(tickets)
    .where(and(holder, eq(tickets.game, held.game), eq(tickets.slot, held.slot), gt(tickets.expiresAt, now)))
    // Pairing locks tickets in an order of its own: to wait for one while holding another could deadlock.
    .for('update', held.agentIds.length > 1 ? { skipLocked: true } : {});
  await db.update(tickets).set({ expiresAt }).where(inArray(tickets.id, alive));
}
