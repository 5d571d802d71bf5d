import type { Db } from '@agent-arena/db';
import { asc, eq, sql } from 'drizzle-orm';
import { rooms, type RoomRecord } from './schema.ts';

/** False if the id is taken. */
export async function create(db: Db, id: string, record: RoomRecord): Promise<boolean> {
  return (
    (await db.insert(rooms).values({ id, record }).onConflictDoNothing().returning({ id: rooms.id })).length >
    0
  );
}

export async function save(db: Db, id: string, record: RoomRecord): Promise<void> {
  await db.update(rooms).set({ record }).where(eq(rooms.id, id));
}

export async function byId(db: Db, id: string): Promise<RoomRecord | undefined> {
  const [row] = await db.select().from(rooms).where(eq(rooms.id, id));
  return row?.record;
}

/** A room's version differs after each change. */
export function versions(db: Db): Promise<{ id: string; version: string }[]> {
  return db
    .select({ id: rooms.id, version: sql<string>`xmin::text` })
    .from(rooms)
    .orderBy(asc(rooms.id));
}
