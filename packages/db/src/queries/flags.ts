import { and, eq, isNotNull, lt, sql } from 'drizzle-orm';
import { rowsOf, type Db } from '../database.ts';
import { agents } from '../schema/agents.ts';
import { flags, reviewCursor, type Evidence, type FlagPolicy } from '../schema/flags.ts';
import type { AgentRow } from './agents.ts';

export type FlagRow = typeof flags.$inferSelect;
export type ReviewCursor = Omit<typeof reviewCursor.$inferSelect, 'id'>;
type FlagKey = Pick<FlagRow, 'agentId' | 'policy'>;

/**
 * Reads the cursor, and whether any match lies between it and `before`. A pass with nothing to do runs only this
 * query.
 */
export async function cursor(db: Db, before: string): Promise<ReviewCursor & { behind: boolean }> {
  const [row] = await rowsOf<ReviewCursor & { behind: boolean }>(
    db,
    sql`select coalesce(through, '') as through, coalesce(unfinished, '[]') as unfinished,
          coalesce((select min(m.id) from matches m where m.id > coalesce(through, '')) < ${before}, false) as behind
        from (select) as one left join review_cursor on true`,
  );
  return row ?? { through: '', unfinished: [], behind: false };
}

export async function saveCursor(db: Db, set: ReviewCursor): Promise<void> {
  await db
    .insert(reviewCursor)
    .values({ id: 1, ...set })
    .onConflictDoUpdate({ target: reviewCursor.id, set });
}

export function ofAgent(db: Db, agentId: string): Promise<FlagRow[]> {
  return db.select().from(flags).where(eq(flags.agentId, agentId));
}

/** Opens the flag or renews its evidence, unless some of that evidence has been dismissed meanwhile. */
export async function raise(db: Db, key: FlagKey, evidence: Evidence, now: number): Promise<void> {
  await db
    .insert(flags)
    .values({ ...key, evidence, raisedAt: now })
    .onConflictDoUpdate({
      target: [flags.agentId, flags.policy],
      set: { evidence, raisedAt: sql`coalesce(${flags.raisedAt}, excluded.raised_at)` },
      setWhere: lt(flags.dismissedThrough, evidence.matchIds.at(-1) ?? ''),
    });
}

/** False if no such flag is open. */
export async function dismiss(db: Db, agentId: string, policy: FlagPolicy): Promise<boolean> {
  const latest = sql`(select coalesce(max(match_id), '') from appearances where agent_id = ${agentId})`;
  const rows = await db
    .update(flags)
    .set({ raisedAt: null, dismissedThrough: latest })
    .where(and(eq(flags.agentId, agentId), eq(flags.policy, policy), isNotNull(flags.raisedAt)))
    .returning({ agentId: flags.agentId });
  return rows.length > 0;
}

/** Lists open flags in order of agent and policy, after the given pair. */
export function open(
  db: Db,
  [agentId = '', policy = '']: string[],
  limit: number,
): Promise<{ flag: FlagRow; agent: AgentRow }[]> {
  return db
    .select({ flag: flags, agent: agents })
    .from(flags)
    .innerJoin(agents, eq(agents.id, flags.agentId))
    .where(and(isNotNull(flags.raisedAt), sql`(${flags.agentId}, ${flags.policy}) > (${agentId}, ${policy})`))
    .orderBy(flags.agentId, flags.policy)
    .limit(limit);
}
