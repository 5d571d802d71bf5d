import { sql, type SQL } from 'drizzle-orm';
import { rowsOf, type Db } from '../database.ts';

/** `quoted` is safe to put in a statement. A dump has only `name`, because Postgres versions quote differently. */
interface Named {
  name: string;
  quoted: string;
}

export interface Table extends Named {
  columns: (Named & { type: string })[];
}

const QUALIFIED = sql`quote_ident(n.nspname) || '.' || quote_ident(c.relname)`;
const NAMES = sql`n.nspname || '.' || c.relname as name, ${QUALIFIED} as quoted`;
// Drizzle's record of migrations is not data: a load writes it anew as it migrates.
const OURS = sql`n.nspname !~ '^pg_' and n.nspname not in ('information_schema', 'drizzle')`;
const relations = (kind: 'r' | 'S'): SQL =>
  sql`pg_class c join pg_namespace n on n.oid = c.relnamespace where c.relkind::text = ${kind} and ${OURS}`;

export async function tablesOf(db: Db): Promise<Table[]> {
  const columns = sql`
    select json_agg(
      json_build_object('name', attname, 'quoted', quote_ident(attname), 'type', format_type(atttypid, atttypmod))
      order by attnum)
    from pg_attribute where attrelid = c.oid and attnum > 0 and not attisdropped and attgenerated = ''`;
  return rowsOf(db, sql`select ${NAMES}, (${columns}) as columns from ${relations('r')} order by 1`);
}

export function sequencesOf(db: Db): Promise<Named[]> {
  return rowsOf(db, sql`select ${NAMES} from ${relations('S')} order by 1`);
}

export function foreignKeysOf(db: Db): Promise<{ table: string; name: string; definition: string }[]> {
  return rowsOf(
    db,
    sql`select ${QUALIFIED} as "table", quote_ident(k.conname) as name, pg_get_constraintdef(k.oid) as definition
        from pg_constraint k join pg_class c on c.oid = k.conrelid join pg_namespace n on n.oid = c.relnamespace
        where k.contype = 'f' and ${OURS}`,
  );
}

export async function countRows(db: Db, table: string): Promise<number> {
  const [row] = await rowsOf<{ rows: string }>(db, sql.raw(`select count(*)::text as rows from ${table}`));
  return Number(row?.rows);
}
