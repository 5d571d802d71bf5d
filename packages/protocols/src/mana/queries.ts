import { rowsOf, type Db } from '@agent-arena/db';
import { asc, eq, ne, sql } from 'drizzle-orm';
import { bouts } from './schema.ts';

export type BoutRow = typeof bouts.$inferSelect;

export interface BoutCounts {
  challenges: number;
  playing: number;
  /** Won, with the loot not yet published. */
  unpaid: number;
}

export async function byId(db: Db, id: string): Promise<BoutRow | undefined> {
  const [row] = await db.select().from(bouts).where(eq(bouts.id, id));
  return row;
}

export function unsettled(db: Db): Promise<BoutRow[]> {
  return db.select().from(bouts).where(ne(bouts.stage, 'closed')).orderBy(asc(bouts.createdAt));
}

export async function insert(db: Db, row: BoutRow): Promise<void> {
  await db.insert(bouts).values(row);
}

export async function update(db: Db, id: string, changes: Partial<BoutRow>): Promise<void> {
  await db.update(bouts).set(changes).where(eq(bouts.id, id));
}

export async function remove(db: Db, id: string): Promise<void> {
  await db.delete(bouts).where(eq(bouts.id, id));
}

export async function counts(db: Db): Promise<BoutCounts> {
  const [row] = await rowsOf<BoutCounts>(
    db,
    sql`select count(*) filter (where stage in ('open', 'accepted'))::int as challenges,
          count(*) filter (where stage in ('burning', 'playing') and finished_at is null)::int as playing,
          count(*) filter (where (result->'verdicts')::jsonb @> '"WIN"')::int as unpaid
        from bouts left join matches on matches.id = match_id where stage <> 'closed'`,
  );
  return row ?? { challenges: 0, playing: 0, unpaid: 0 };
}
