import { rowsOf, type Db } from '@agent-arena/db';
import { asc, eq, ne, sql } from 'drizzle-orm';
import { challenges } from './schema.ts';

export type ChallengeRow = typeof challenges.$inferSelect;

export interface ChallengeCounts {
  challenges: number;
  playing: number;
  /** Won, with the loot not yet published. */
  unpaid: number;
}

export async function byId(db: Db, id: string): Promise<ChallengeRow | undefined> {
  const [row] = await db.select().from(challenges).where(eq(challenges.id, id));
  return row;
}

export function unclosed(db: Db): Promise<ChallengeRow[]> {
  return db
    .select()
    .from(challenges)
    .where(ne(challenges.stage, 'closed'))
    .orderBy(asc(challenges.createdAt));
}

export async function insert(db: Db, row: ChallengeRow): Promise<void> {
  await db.insert(challenges).values(row);
}

export async function update(db: Db, id: string, changes: Partial<ChallengeRow>): Promise<void> {
  await db.update(challenges).set(changes).where(eq(challenges.id, id));
}

export async function remove(db: Db, id: string): Promise<void> {
  await db.delete(challenges).where(eq(challenges.id, id));
}

export async function counts(db: Db): Promise<ChallengeCounts> {
  const [row] = await rowsOf<ChallengeCounts>(
    db,
    sql`select count(*) filter (where stage in ('open', 'accepted'))::int as challenges,
          count(*) filter (where stage in ('burning', 'playing') and finished_at is null)::int as playing,
          count(*) filter (where (result->'verdicts')::jsonb @> '"WIN"')::int as unpaid
        from bouts left join matches on matches.id = match_id where stage <> 'closed'`,
  );
  return row ?? { challenges: 0, playing: 0, unpaid: 0 };
}
