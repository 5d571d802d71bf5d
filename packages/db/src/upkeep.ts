import { sql } from 'drizzle-orm';
import { rowsOf, type Db } from './database.ts';

// PGlite runs none of Postgres's background processes. Left alone, its log would grow without end, recovery would
// take ever longer, dead rows would stay, and no plan would follow its tables' growth.

const WAL_BYTES = 48 * 1024 * 1024;
/** Vacuuming holds up every move, so a table over this size is left until its transaction ids are old. */
const VACUUMED_BYTES = 16 * 1024 * 1024;
const OLD_TRANSACTIONS = 500_000_000;
const DEAD_ROWS = 5000;

/** Does at most one chore, and says which. */
export async function tidy(db: Db, walBytes = WAL_BYTES): Promise<string | null> {
  await db.execute(sql`discard plans`);
  // The check and the checkpoint are one transaction, so that no backup can begin between them and lose its log.
  const checkpointed = await db.transaction(async (tx) => {
    const [due] = await rowsOf(
      tx,
      sql`select from pg_control_checkpoint() where pg_current_wal_insert_lsn() - redo_lsn > ${walBytes}::int
            and current_setting('arena.copying', true) is distinct from 'on'`,
    );
    if (due) await tx.execute(sql`checkpoint`);
    return due !== undefined;
  });
  if (checkpointed) return 'checkpoint';

  const [table] = await rowsOf<{ name: string }>(
    db,
    sql`select oid::regclass::text as name from pg_class where relkind = 'r' and (age(relfrozenxid) > ${OLD_TRANSACTIONS}::int
          or pg_stat_get_dead_tuples(oid) > ${DEAD_ROWS}::int + pg_stat_get_live_tuples(oid) / 5
            and pg_relation_size(oid) < ${VACUUMED_BYTES}::int)
        order by pg_stat_get_last_vacuum_time(oid) nulls first limit 1`,
  );
  if (!table) return null;
  await db.execute(sql.raw(`vacuum (truncate false) ${table.name}`));
  return `vacuum ${table.name}`;
}
