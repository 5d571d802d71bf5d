import { sql } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/postgres-js';
import { migrate } from 'drizzle-orm/postgres-js/migrator';
import postgres from 'postgres';
import { DRIZZLE_OPTIONS, MIGRATIONS, rowsOf, type Database, type Db } from './database.ts';

// Advisory locks end with their connection, so a killed node holds none.
export const STARTING = sql`hashtext('agent-arena: starting')`;
const SERVING = sql`hashtext('agent-arena: serving')`;

export async function openPostgres(url: string): Promise<Database> {
  const options = { onnotice: () => undefined, connect_timeout: 5 };
  const pool = postgres(url, options);
  const own = postgres(url, { ...options, max: 1, max_lifetime: null });
  const session: Db = drizzle(own);
  const close = async (): Promise<void> => {
    await Promise.all([pool.end({ timeout: 5 }), own.end({ timeout: 5 })]);
  };

  async function oneNodeAtATime<T>(work: () => Promise<T>): Promise<T> {
    await session.execute(sql`select pg_advisory_lock(${STARTING})`);
    const result = await work();
    await session.execute(sql`select pg_advisory_unlock(${STARTING})`);
    return result;
  }

  const joinAsNode = (): Promise<boolean> =>
    oneNodeAtATime(async () => {
      const [row] = await rowsOf<{ alone: boolean }>(
        session,
        sql`select pg_try_advisory_lock(${SERVING}) as alone`,
      );
      await session.execute(sql`select pg_advisory_lock_shared(${SERVING})`);
      if (row?.alone) await session.execute(sql`select pg_advisory_unlock(${SERVING})`);
      return row?.alone ?? false;
    });

  const db = drizzle(pool, DRIZZLE_OPTIONS);
  try {
    await oneNodeAtATime(() => migrate(db, MIGRATIONS));
  } catch (error) {
    await close();
    throw error;
  }
  return { db, shared: true, joinAsNode, close };
}
