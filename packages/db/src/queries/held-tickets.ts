import { and, count, eq, gt, isNotNull, isNull, lt, or, sql, type SQL } from 'drizzle-orm';
import { asArray } from '../as-table.ts';
import { rowsOf, type Db } from '../database.ts';
import { tickets } from '../schema/tickets.ts';
import { upsertInto } from '../upsert.ts';
import { isOrphan, type NewTicket, type TicketRow } from './tickets.ts';

// Tickets that stand for connections, where there are several nodes.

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
  // One statement each: to hold one of those while waiting for another could deadlock with pairing.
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

/** Those of these tickets, of any kind, that still wait. */
export async function unclaimed(db: Db, ids: string[]): Promise<Set<string>> {
  if (ids.length === 0) return new Set();
  const listed = sql`${tickets.id} = any(${asArray(ids)})`;
  const rows = await db
    .select(claim)
    .from(tickets)
    .where(and(listed, isNull(tickets.matchId)));
  return new Set(rows.map(({ id }) => id));
}

/** Of any kind of ticket. */
export async function gamesWithCompany(db: Db, now: number): Promise<string[]> {
  const rows = await db
    .select({ game: tickets.game })
    .from(tickets)
    .where(and(isNull(tickets.matchId), gt(tickets.expiresAt, now)))
    .groupBy(tickets.game)
    .having(gt(count(), 1));
  return rows.map(({ game }) => game);
}

/** Removes those claimed by a match older than `matchId`, and those of nodes that are gone. */
export async function sweep(db: Db, matchId: string): Promise<void> {
  const orphan = and(isNull(tickets.matchId), isOrphan());
  await db.delete(tickets).where(and(isNotNull(tickets.holder), or(lt(tickets.matchId, matchId), orphan)));
}
