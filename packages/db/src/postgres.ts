import { drizzle } from 'drizzle-orm/postgres-js';
import { migrate } from 'drizzle-orm/postgres-js/migrator';
import { DRIZZLE_OPTIONS, MIGRATIONS, type Database } from './database.ts';
import { NodeRegistry } from './node-registry.ts';
import { postgresClients } from './postgres-client.ts';

export async function openPostgres(url: string): Promise<Database> {
  const connect = await postgresClients(url);
  const options = {
    // The driver's own backoff would keep a database that has returned waiting for up to 20 s.
    backoff: () => 0.1,
    // The heartbeat ends silent transactions, and by this name knows which are ours.
    connection: { application_name: 'agent-arena' },
  };
  const pool = connect(options);
  const session = connect({ ...options, max: 1, max_lifetime: null });
  const lockers = connect({ ...options, max: 3, idle_timeout: 10 });
  const close = async (): Promise<void> => {
    await Promise.all([pool, session, lockers].map((each) => each.end({ timeout: 5 })));
  };

  const registry = new NodeRegistry(session, lockers);
  const db = drizzle(registry.breaker.around(pool), DRIZZLE_OPTIONS);
  try {
    const created = await registry.whileStarting(async () => {
      const [found] = await pool`select to_regclass('agents') as name`;
      await migrate(db, MIGRATIONS);
      return found?.name === null;
    });
    return { db, shared: true, created, registry, close };
  } catch (error) {
    await close();
    throw error;
  }
}
