import type { Db } from '@agent-arena/db';
import { and, asc, desc, eq, lt, sql } from 'drizzle-orm';
import { leagueFindings, leagueMembers, leagueRefusals } from './schema.ts';

export type MemberRow = typeof leagueMembers.$inferSelect;
export type FindingRow = typeof leagueFindings.$inferSelect;
export type RefusalRow = typeof leagueRefusals.$inferSelect;

export function members(db: Db, id: string): Promise<MemberRow[]> {
  return db
    .select()
    .from(leagueMembers)
    .where(eq(leagueMembers.tournamentId, id))
    .orderBy(asc(leagueMembers.id));
}

export async function saveMember(db: Db, row: MemberRow): Promise<void> {
  const target = [leagueMembers.tournamentId, leagueMembers.id];
  await db.insert(leagueMembers).values(row).onConflictDoUpdate({ target, set: row });
}

export async function updateMember(
  db: Db,
  { tournamentId, id }: MemberRow,
  changes: Partial<MemberRow>,
): Promise<void> {
  await db
    .update(leagueMembers)
    .set(changes)
    .where(and(eq(leagueMembers.tournamentId, tournamentId), eq(leagueMembers.id, id)));
}

export async function removeMember(db: Db, tournamentId: string, id: string): Promise<void> {
  await db
    .delete(leagueMembers)
    .where(and(eq(leagueMembers.tournamentId, tournamentId), eq(leagueMembers.id, id)));
  await removeFindings(db, tournamentId, id);
}

export async function removeFindings(db: Db, tournamentId: string, id: string): Promise<void> {
  await db
    .delete(leagueFindings)
    .where(and(eq(leagueFindings.tournamentId, tournamentId), eq(leagueFindings.memberId, id)));
}

export function findings(db: Db, id: string): Promise<FindingRow[]> {
  const { tournamentId, message, subject } = leagueFindings;
  return db.select().from(leagueFindings).where(eq(tournamentId, id)).orderBy(asc(message), asc(subject));
}

/** Adds to the count of a finding that is there already. */
export async function addFindings(db: Db, rows: FindingRow[]): Promise<void> {
  const { tournamentId, memberId, message, subject, count } = leagueFindings;
  await db
    .insert(leagueFindings)
    .values(rows)
    .onConflictDoUpdate({
      target: [tournamentId, memberId, message, subject],
      set: { count: sql`${count} + excluded.count` },
    });
}

/** Newest first. */
export function refusals(db: Db, id: string): Promise<RefusalRow[]> {
  const { tournamentId, number } = leagueRefusals;
  return db.select().from(leagueRefusals).where(eq(tournamentId, id)).orderBy(desc(number));
}

/** Keeps the league's newest `kept`. Resolves with how many times this one has happened. */
export async function addRefusal(
  db: Db,
  row: typeof leagueRefusals.$inferInsert,
  kept: number,
): Promise<number> {
  const { tournamentId, digest, count, number } = leagueRefusals;
  const [stored] = await db
    .insert(leagueRefusals)
    .values(row)
    .onConflictDoUpdate({
      target: [tournamentId, digest],
      set: { count: sql`${count} + 1`, at: row.at, number: sql`excluded.number` },
    })
    .returning({ count });
  const ofLeague = eq(tournamentId, row.tournamentId);
  const oldestKept = db
    .select({ number })
    .from(leagueRefusals)
    .where(ofLeague)
    .orderBy(desc(number))
    .limit(1)
    .offset(kept - 1);
  await db.delete(leagueRefusals).where(and(ofLeague, lt(number, oldestKept)));
  return stored?.count ?? 1;
}
