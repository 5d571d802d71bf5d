import { drizzle } from 'drizzle-orm/postgres-js';
import { migrate } from 'drizzle-orm/postgres-js/migrator';
import postgres from 'postgres';
import { DRIZZLE_OPTIONS, MIGRATIONS, type Database } from './database.ts';
import { Roster } from './roster.ts';

export async function openPostgres(url: string): Promise<Database> {
  const options = {
    onnotice: () => undefined,
    connect_timeout: 5,
    // The driver's own backoff would keep a database that has returned waiting for up to 20 s.
    backoff: () => 0.1,
    // The roll call ends silent transactions, and by this name knows which are ours.
    connection: { application_name: 'agent-arena' },
  };
  const pool = postgres(url, options);
  const session = postgres(url, { ...options, max: 1, max_lifetime: null });
  const lockers = postgres(url, { ...options, max: 3, idle_timeout: 10 });
  const close = async (): Promise<void> => {
    await Promise.all([pool, session, lockers].map((each) => each.end({ timeout: 5 })));
  };

  const roster = new Roster(session, lockers);
  const db = drizzle(roster.breaker.around(pool), DRIZZLE_OPTIONS);
  try {
    await roster.whileStarting(() => migrate(db, MIGRATIONS));
  } catch (error) {
    await close();
    throw error;
  }
  return { db, shared: true, roster, close };
}
