import { INITIAL_ELO } from '@agent-arena/rules';
import {
  and,
  asc,
  count,
  eq,
  gt,
  isNotNull,
  isNull,
  like,
  lt,
  lte,
  not,
  or,
  sql,
  type SQL,
} from 'drizzle-orm';
import { asArray, rowJson } from '../as-table.ts';
import { rowsOf, type Db } from '../database.ts';
import { asInstant } from '../instant.ts';
import { NODE } from '../node-registry.ts';
import { tickets } from '../schema/tickets.ts';
import { upsertInto } from '../upsert.ts';

export type TicketRow = typeof tickets.$inferSelect;
export type NewTicket = Omit<TicketRow, 'arrival' | 'clockSec' | 'holder'> &
  Partial<Pick<TicketRow, 'clockSec' | 'holder'>>;
export type WaitingTicket = TicketRow & { name: string; elo: number };

/**
 * True if the ticket's connection was to a node that is gone. A serving node holds its own lock, so only a dead
 * node's lock can be taken.
 */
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

/** Every transaction that locks several tickets takes them in this one order, so that two nodes cannot deadlock. */
export async function lockTickets(tx: Db, which: SQL): Promise<void> {
  await tx.execute(sql`select from tickets where ${which} order by id for update`);
}

// A polled ticket is kept alive by repeated calls of the native API's join.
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

export async function expirePolled(
  db: Db,
  { agentId, game, opponentId, expiresAt }: Pick<TicketRow, 'agentId' | 'game' | 'opponentId' | 'expiresAt'>,
): Promise<void> {
  const inSlot = and(
    eq(tickets.agentId, agentId),
    eq(tickets.game, game),
    eq(tickets.slot, polledSlot(opponentId)),
  );
  await db.update(tickets).set({ expiresAt }).where(inSlot);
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

// A held ticket stands for a connection in a multi-node arena.

type Claim = Pick<TicketRow, 'id' | 'matchId'>;

const claim = { id: tickets.id, matchId: tickets.matchId };
const node = (): SQL => sql`(${tickets.holder}->'node')::int`;

const insertNew = upsertInto(tickets, ['agentId', 'game', 'slot'], []);
const takeOver = upsertInto(tickets, ['agentId', 'game', 'slot'], ['holder']);

/** Stores the tickets, each unless it can take over one that the same request left on an earlier connection. */
export async function hold(db: Db, wanted: NewTicket[]): Promise<(Claim | undefined)[]> {
  const stored = (query: SQL): Promise<Claim[]> =>
    rowsOf(db, sql`${query} returning id, match_id as "matchId"`);
  const added = new Map((await stored(insertNew(wanted))).map((row) => [row.id, row]));
  // Each takeover is its own statement. Locking one such row while waiting for another could deadlock with pairing.
  return Promise.all(
    wanted.map(async (ticket) => added.get(ticket.id) ?? (await stored(takeOver([ticket])))[0]),
  );
}

/** Removes a ticket that this node still holds, unless it is claimed. Gives its match if it is. */
export async function release(db: Db, id: string, holder: number): Promise<string | null> {
  const ours = and(eq(tickets.id, id), sql`${node()} = ${holder}`);
  const removed = await db
    .delete(tickets)
    .where(and(ours, isNull(tickets.matchId)))
    .returning(claim);
  const [row] = removed.length > 0 ? removed : await db.select(claim).from(tickets).where(ours);
  return row?.matchId ?? null;
}

/** Returns those of these tickets, of any kind, that still wait. */
export async function unclaimed(db: Db, ids: string[]): Promise<Set<string>> {
  if (ids.length === 0) return new Set();
  const listed = sql`${tickets.id} = any(${asArray(ids)})`;
  const rows = await db
    .select(claim)
    .from(tickets)
    .where(and(listed, isNull(tickets.matchId)));
  return new Set(rows.map(({ id }) => id));
}

/** Returns the games in which at least two tickets, of any kind, wait. */
export async function gamesToPair(db: Db, now: number): Promise<string[]> {
  const rows = await db
    .select({ game: tickets.game })
    .from(tickets)
    .where(and(isNull(tickets.matchId), gt(tickets.expiresAt, now)))
    .groupBy(tickets.game)
    .having(gt(count(), 1));
  return rows.map(({ game }) => game);
}

/** Removes the held tickets that a match older than `matchId` has claimed, and those of nodes that are gone. */
export async function sweepHeld(db: Db, matchId: string): Promise<void> {
  const orphan = and(isNull(tickets.matchId), isOrphan());
  await db.delete(tickets).where(and(isNotNull(tickets.holder), or(lt(tickets.matchId, matchId), orphan)));
}
