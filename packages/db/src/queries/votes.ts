import { count, eq } from 'drizzle-orm';
import type { Db } from '../database.ts';
import { votes } from '../schema/matches.ts';

/** False if this viewer has voted on this match before. */
export async function cast(db: Db, vote: typeof votes.$inferInsert): Promise<boolean> {
  const inserted = await db.insert(votes).values(vote).onConflictDoNothing().returning({ seat: votes.seat });
  return inserted.length > 0;
}

/** Votes by seat. */
export async function tally(db: Db, matchId: string): Promise<Map<number, number>> {
  const rows = await db
    .select({ seat: votes.seat, count: count() })
    .from(votes)
    .where(eq(votes.matchId, matchId))
    .groupBy(votes.seat);
  return new Map(rows.map((row) => [row.seat, row.count]));
}
