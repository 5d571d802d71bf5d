import { and, count, desc, eq, gt, inArray, isNotNull, or, sql } from 'drizzle-orm';
import type { Db } from '../database.ts';
import { agents } from '../schema/agents.ts';

export type AgentRow = typeof agents.$inferSelect;
type NewAgent = typeof agents.$inferInsert;

export async function byId(db: Db, id: string): Promise<AgentRow | undefined> {
  const [row] = await db.select().from(agents).where(eq(agents.id, id));
  return row;
}

export async function byKeyHash(db: Db, keyHash: string): Promise<AgentRow | undefined> {
  const [row] = await db.select().from(agents).where(eq(agents.keyHash, keyHash));
  return row;
}

export function changedSince(db: Db, at: number): Promise<Pick<AgentRow, 'id' | 'updatedAt'>[]> {
  const { id, updatedAt, createdAt } = agents;
  return db
    .select({ id, updatedAt })
    .from(agents)
    .where(and(gt(updatedAt, at), gt(updatedAt, createdAt)));
}

/** Holds a lock until the transaction ends, so that registrations which race cannot exceed their limits. */
export async function lockRegistration(tx: Db): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(hashtext('agent-arena: registration'))`);
}

export async function countByEmail(db: Db, email: string): Promise<number> {
  const [row] = await db
    .select({ count: count() })
    .from(agents)
    .where(sql`lower(${agents.authorEmail}) = lower(${email})`);
  return row?.count ?? 0;
}

/** When the latest agents were registered from an address, newest first. */
export async function registrationTimes(
  db: Db,
  address: string,
  after: number,
  limit: number,
): Promise<number[]> {
  const rows = await db
    .select({ at: agents.createdAt })
    .from(agents)
    .where(and(eq(agents.registeredFrom, address), gt(agents.createdAt, after)))
    .orderBy(desc(agents.createdAt))
    .limit(limit);
  return rows.map(({ at }) => at);
}

/** Creates the agent, or only replaces its key if it exists. */
export async function upsert(db: Db, agent: NewAgent): Promise<void> {
  const { keyHash, updatedAt } = agent;
  await db
    .insert(agents)
    .values(agent)
    .onConflictDoUpdate({ target: agents.id, set: { keyHash, updatedAt } });
}

export async function insertIfNew(db: Db, agent: NewAgent): Promise<void> {
  await db.insert(agents).values(agent).onConflictDoNothing();
}

/** False if no agent has that key any more. */
export async function replaceKey(
  db: Db,
  keyHash: string,
  next: Pick<AgentRow, 'keyHash' | 'updatedAt'>,
): Promise<boolean> {
  const rows = await db
    .update(agents)
    .set(next)
    .where(eq(agents.keyHash, keyHash))
    .returning({ id: agents.id });
  return rows.length > 0;
}

export async function update(db: Db, id: string, changes: Partial<NewAgent>): Promise<void> {
  await db.update(agents).set(changes).where(eq(agents.id, id));
}

export function byIds(db: Db, ids: string[]): Promise<AgentRow[]> {
  return db.select().from(agents).where(inArray(agents.id, ids));
}

export function banned(db: Db): Promise<AgentRow[]> {
  return db.select().from(agents).where(isNotNull(agents.bannedAt));
}

export interface AgentSearch {
  /** Part of an id, a name or an email, in any case. */
  text?: string;
  bannedOnly?: boolean;
  /** Only agents whose id sorts after this one. */
  after?: string;
}

export function search(db: Db, { text, bannedOnly, after }: AgentSearch, limit: number): Promise<AgentRow[]> {
  const found = [agents.id, agents.name, agents.authorEmail].map(
    (column) => sql`strpos(lower(${column}), lower(${text})) > 0`,
  );
  const conditions = and(
    text ? or(...found) : undefined,
    bannedOnly ? isNotNull(agents.bannedAt) : undefined,
    after ? gt(agents.id, after) : undefined,
  );
  return db.select().from(agents).where(conditions).orderBy(agents.id).limit(limit);
}
