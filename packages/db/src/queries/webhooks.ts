import { eq } from 'drizzle-orm';
import type { Db } from '../database.ts';
import { agents } from '../schema/agents.ts';
import { webhooks } from '../schema/webhooks.ts';

export async function ofAgent(
  db: Db,
  agentId: string,
): Promise<{ callbackUrl: string | null; active: boolean }> {
  const [row] = await db
    .select({ callbackUrl: agents.callbackUrl, signed: webhooks.agentId })
    .from(agents)
    .leftJoin(webhooks, eq(webhooks.agentId, agents.id))
    .where(eq(agents.id, agentId));
  return { callbackUrl: row?.callbackUrl ?? null, active: Boolean(row?.signed) };
}

/** Holds the agent's row until the transaction ends, so that its URL cannot be removed meanwhile. */
export async function lockUrl(tx: Db, agentId: string): Promise<string | null> {
  const [row] = await tx
    .select({ url: agents.callbackUrl })
    .from(agents)
    .where(eq(agents.id, agentId))
    .for('no key update');
  return row?.url ?? null;
}

/** False if the agent has a secret already, which then stays. */
export async function addSecret(db: Db, agentId: string, secret: string): Promise<boolean> {
  const rows = await db
    .insert(webhooks)
    .values({ agentId, secret })
    .onConflictDoNothing()
    .returning({ agentId: webhooks.agentId });
  return rows.length > 0;
}

export async function replaceSecret(db: Db, agentId: string, secret: string): Promise<void> {
  await db
    .insert(webhooks)
    .values({ agentId, secret })
    .onConflictDoUpdate({ target: webhooks.agentId, set: { secret } });
}

export async function removeSecret(db: Db, agentId: string): Promise<void> {
  await db.delete(webhooks).where(eq(webhooks.agentId, agentId));
}
