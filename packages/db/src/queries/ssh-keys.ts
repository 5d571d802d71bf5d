import { asc, eq, getTableColumns, inArray } from 'drizzle-orm';
import type { Db } from '../database.ts';
import { agents, sshKeys } from '../schema/agents.ts';
import type { AgentRow } from './agents.ts';

export type SshKeyRow = typeof sshKeys.$inferSelect;

/** Returns the row that has this key now, which is an earlier one if there was any. */
export async function add(db: Db, row: SshKeyRow): Promise<SshKeyRow | undefined> {
  const [stored] = await db
    .insert(sshKeys)
    .values(row)
    .onConflictDoUpdate({ target: sshKeys.id, set: { id: row.id } })
    .returning();
  return stored;
}

export function ofAgent(db: Db, agentId: string): Promise<SshKeyRow[]> {
  return db
    .select()
    .from(sshKeys)
    .where(eq(sshKeys.agentId, agentId))
    .orderBy(asc(sshKeys.createdAt), asc(sshKeys.id));
}

export async function owner(db: Db, id: string): Promise<AgentRow | undefined> {
  const [row] = await db
    .select(getTableColumns(agents))
    .from(sshKeys)
    .innerJoin(agents, eq(agents.id, sshKeys.agentId))
    .where(eq(sshKeys.id, id));
  return row;
}

export async function remove(db: Db, ids: string[]): Promise<void> {
  await db.delete(sshKeys).where(inArray(sshKeys.id, ids));
}
