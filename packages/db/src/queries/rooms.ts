import { asc, eq } from 'drizzle-orm';
import type { Db } from '../database.ts';
import { rooms, type RoomRecord } from '../schema/rooms.ts';

export function all(db: Db): Promise<(typeof rooms.$inferSelect)[]> {
  return db.select().from(rooms).orderBy(asc(rooms.id));
}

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
