import { and, asc, eq, sql } from 'drizzle-orm';
import type { Db } from '../database.ts';
import { leagueFindings, leagueMembers } from '../schema/tournaments.ts';

export type MemberRow = typeof leagueMembers.$inferSelect;
export type FindingRow = typeof leagueFindings.$inferSelect;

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

export async function removeMember(db: Db, tournamentId: string, id: string): Promise<void> {
  await db
    .delete(leagueMembers)
    .where(and(eq(leagueMembers.tournamentId, tournamentId), eq(leagueMembers.id, id)));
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
