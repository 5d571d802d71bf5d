import { INITIAL_ELO } from '@agent-arena/games';
import { and, count, eq, getTableColumns, isNull, sql, type SQL } from 'drizzle-orm';
import type { Db } from '../database.ts';
import { agents, ratings } from '../schema/agents.ts';

export type RatingRow = typeof ratings.$inferSelect;
/** What a ladder is ordered by. */
export type Measure = 'elo' | 'mu';
/** A place on a ladder: higher values first, then by agent id. */
export interface Rung {
  value: number;
  agentId: string;
}

// Negated so that one row comparison walks the ladder's index.
const order = (by: Measure): SQL => sql`(-${ratings[by]}), ${ratings.agentId}`;
const rung = ({ value, agentId }: Rung): SQL => sql`(${-value}, ${agentId})`;
// Read once a query, from a partial index, and then only a hash probe a row.
const notBanned = (): SQL =>
  sql`${ratings.agentId} not in (select id from agents where banned_at is not null)`;

export async function find(db: Db, game: string, agentId: string): Promise<RatingRow | undefined> {
  const [row] = await db
    .select()
    .from(ratings)
    .where(and(eq(ratings.game, game), eq(ratings.agentId, agentId)));
  return row;
}

export async function enrol(db: Db, game: string, agentId: string): Promise<void> {
  await db.insert(ratings).values({ game, agentId, elo: INITIAL_ELO }).onConflictDoNothing();
}

export async function countAbove(db: Db, game: string, by: Measure, place: Rung): Promise<number> {
  const [row] = await db
    .select({ count: count() })
    .from(ratings)
    .where(and(eq(ratings.game, game), sql`(${order(by)}) < ${rung(place)}`, notBanned()));
  return row?.count ?? 0;
}

export function page(
  db: Db,
  game: string,
  by: Measure,
  limit: number,
  below?: Rung,
): Promise<(RatingRow & { name: string })[]> {
  return db
    .select({ ...getTableColumns(ratings), name: agents.name })
    .from(ratings)
    .innerJoin(agents, eq(agents.id, ratings.agentId))
    .where(
      and(eq(ratings.game, game), isNull(agents.bannedAt), below && sql`(${order(by)}) > ${rung(below)}`),
    )
    .orderBy(order(by))
    .limit(limit);
}

export function ofAgent(db: Db, agentId: string): Promise<RatingRow[]> {
  return db.select().from(ratings).where(eq(ratings.agentId, agentId));
}
