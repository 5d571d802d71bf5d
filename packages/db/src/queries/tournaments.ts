import { and, asc, desc, eq, getTableColumns, isNull, sql, type SQL } from 'drizzle-orm';
import type { Db } from '../database.ts';
import { entrants, fixtures, tournaments } from '../schema/tournaments.ts';

export type TournamentRow = typeof tournaments.$inferSelect;
export type EntrantRow = typeof entrants.$inferSelect;
export type FixtureRow = typeof fixtures.$inferSelect;

const ROWS_AT_ONCE = 1000;

/** False if the id is taken. */
export async function create(db: Db, row: typeof tournaments.$inferInsert): Promise<boolean> {
  return (
    (await db.insert(tournaments).values(row).onConflictDoNothing().returning({ id: tournaments.id }))
      .length > 0
  );
}

export async function byId(db: Db, id: string, lock = false): Promise<TournamentRow | undefined> {
  const query = db.select().from(tournaments).where(eq(tournaments.id, id));
  return (await (lock ? query.for('no key update') : query))[0];
}

/** Newest first. */
export function list(
  db: Db,
  { protocol, status }: Partial<Pick<TournamentRow, 'protocol' | 'status'>>,
  limit: number,
): Promise<(TournamentRow & { entrants: number })[]> {
  return db
    .select({
      ...getTableColumns(tournaments),
      entrants: db.$count(entrants, sql`${entrants.tournamentId} = tournaments.id`),
    })
    .from(tournaments)
    .where(
      and(
        protocol ? eq(tournaments.protocol, protocol) : undefined,
        status && eq(tournaments.status, status),
      ),
    )
    .orderBy(desc(tournaments.number))
    .limit(limit);
}

export async function update(db: Db, id: string, changes: Partial<TournamentRow>): Promise<void> {
  await db.update(tournaments).set(changes).where(eq(tournaments.id, id));
}

export function entrantsOf(db: Db, id: string): Promise<EntrantRow[]> {
  return db.select().from(entrants).where(eq(entrants.tournamentId, id)).orderBy(asc(entrants.id));
}

export async function enter(db: Db, row: EntrantRow): Promise<void> {
  await db
    .insert(entrants)
    .values(row)
    .onConflictDoUpdate({ target: [entrants.tournamentId, entrants.id], set: row });
}

export async function withdraw(db: Db, tournamentId: string, id: string): Promise<boolean> {
  const where = and(eq(entrants.tournamentId, tournamentId), eq(entrants.id, id));
  return (await db.delete(entrants).where(where).returning()).length > 0;
}

export function fixturesOf(db: Db, id: string): Promise<FixtureRow[]> {
  return db
    .select()
    .from(fixtures)
    .where(eq(fixtures.tournamentId, id))
    .orderBy(asc(fixtures.round), asc(fixtures.number));
}

export async function schedule(db: Db, rows: FixtureRow[]): Promise<void> {
  for (let at = 0; at < rows.length; at += ROWS_AT_ONCE)
    await db.insert(fixtures).values(rows.slice(at, at + ROWS_AT_ONCE));
}

const isFixture = ({ tournamentId, round, number }: FixtureRow): SQL | undefined =>
  and(eq(fixtures.tournamentId, tournamentId), eq(fixtures.round, round), eq(fixtures.number, number));

/** A fixture that has its result never changes again. */
export async function amendFixture(db: Db, fixture: FixtureRow, changes: Partial<FixtureRow>): Promise<void> {
  await db
    .update(fixtures)
    .set(changes)
    .where(and(isFixture(fixture), isNull(fixtures.result)));
}
