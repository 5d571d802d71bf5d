import { eq } from 'drizzle-orm';
import type { Db } from '../database.ts';
import { secrets } from '../schema/secrets.ts';

/** The stored secret. The first node to ask stores its own. */
export async function shared(db: Db, name: string, own: () => Promise<string>): Promise<string> {
  const [row] = await db.select().from(secrets).where(eq(secrets.name, name));
  if (row) return row.value;
  await db
    .insert(secrets)
    .values({ name, value: await own() })
    .onConflictDoNothing();
  return shared(db, name, own);
}
