import { sql } from 'drizzle-orm';
import { rowsOf, type Db } from '../database.ts';
import { countRows, sequencesOf, tablesOf, type Table } from './catalog.ts';
import type { Heading, TakeLines } from './lines.ts';
import { appliedMigrations } from './migrations.ts';

const ROWS_AT_ONCE = 500;

/** Hands over one snapshot of every table and sequence. On PGlite, no other query runs meanwhile. */
export function dump(db: Db, take: TakeLines): Promise<void> {
  const announce = (heading: Heading): Promise<void> => take([JSON.stringify(heading)]);
  return db.transaction(
    async (tx) => {
      await tx.execute(sql`set local datestyle = iso`);
      await announce({ migrations: await appliedMigrations(tx) });
      for (const table of await tablesOf(tx)) {
        const columns = table.columns.map(({ name }) => name);
        await announce({ table: table.name, columns, rows: await countRows(tx, table.quoted) });
        await dumpRows(tx, table, take);
      }
      // Sequences are outside the snapshot. Reading them last ensures that none is behind a dumped row.
      const sequences = [];
      for (const { name, quoted } of await sequencesOf(tx)) {
        const query = sql`select ${name}::text as name, last_value::text as value, is_called as called
                          from ${sql.raw(quoted)}`;
        sequences.push(...(await rowsOf<{ name: string; value: string; called: boolean }>(tx, query)));
      }
      await announce({ sequences });
    },
    { isolationLevel: 'repeatable read', accessMode: 'read only' },
  );
}

async function dumpRows(tx: Db, { quoted, columns }: Table, take: TakeLines): Promise<void> {
  const values = columns.map((column) => `${column.quoted}::text`).join(', ');
  const select = `select to_json(array[${values}])::text as line from only ${quoted}`;
  await tx.execute(sql.raw(`declare dumped no scroll cursor for ${select}`));
  for (;;) {
    const rows = await rowsOf<{ line: string }>(tx, sql.raw(`fetch ${ROWS_AT_ONCE} from dumped`));
    if (rows.length === 0) break;
    await take(rows.map(({ line }) => line));
  }
  await tx.execute(sql`close dumped`);
}
