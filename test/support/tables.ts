import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'drizzle-orm';
import { rowsOf } from '../../packages/db/src/database.ts';

const ask = (db, text) => rowsOf(db, sql.raw(text));
const TABLES = `select format('%I.%I', schemaname, tablename) as name from pg_tables
                where schemaname not in ('pg_catalog', 'information_schema') order by 1`;

/** All that a database holds, read by other queries than a backup's. */
export async function everythingIn(db) {
  await ask(db, `set timezone = 'UTC'`);
  const tables = {};
  for (const { name } of await ask(db, TABLES))
    tables[name] = (await ask(db, `select t::text as whole from ${name} t`)).map(({ whole }) => whole).sort();
  const column = async (text) => (await ask(db, text)).map(({ it }) => it).sort();
  return {
    tables,
    sequences: await column(`select concat(sequencename, ' ', last_value) as it from pg_sequences`),
    foreignKeys: await column(
      `select pg_get_constraintdef(oid) as it from pg_constraint where contype = 'f'`,
    ),
    indexes: await column(`select indexname::text as it from pg_indexes where schemaname = 'public'`),
  };
}

export function keysIn(dataDir) {
  const files = readdirSync(dataDir, { withFileTypes: true }).filter(
    (entry) => entry.isFile() && !entry.name.startsWith('.'),
  );
  const read = (path) => ({ content: readFileSync(path, 'hex'), mode: statSync(path).mode & 0o777 });
  return Object.fromEntries(files.map(({ name }) => [name, read(join(dataDir, name))]));
}

const AWKWARD = String.raw`'it''s "谁" \N \ {,}' || chr(10) || chr(9) || chr(8232) || '🂡'`;
const SAMPLES = [
  [/^text\[\]/, `array[${AWKWARD}, null, '']`],
  [/\[\]$/, `'{}'`],
  [/^json/, String.raw`'{"b":  1.50, "a": ["\n", null, 12345678901234567890]}'`],
  [/^(timestamp|date)/, `'2026-01-02 03:04:05.678901+02'`],
  [/^bigint/, '9007199254740993'],
  [/^(double|real|numeric)/, '0.1::float8 + 0.2::float8'],
  [/^(integer|smallint|boolean)/, '1'],
  [/^bytea/, String.raw`'\x00ff5c'`],
  [/^uuid/, 'gen_random_uuid()'],
];

/** Gives each table that has no row one of awkward values. Returns their names. */
export async function fillEmptyTables(db) {
  const filled = [];
  async function fill(table) {
    if ((await ask(db, `select 1 from ${table} limit 1`)).length > 0) return;
    const columns = await ask(
      db,
      `select quote_ident(a.attname) as name, format_type(a.atttypid, a.atttypmod) as type,
              k.confrelid::regclass::text as parent, quote_ident(p.attname) as key
       from pg_attribute a
       left join pg_constraint k on k.conrelid = a.attrelid and k.contype = 'f' and a.attnum = any(k.conkey)
       left join pg_attribute p on p.attrelid = k.confrelid and p.attnum = k.confkey[array_position(k.conkey, a.attnum)]
       where a.attrelid = '${table}'::regclass and a.attnum > 0 and not a.attisdropped and a.attgenerated = ''`,
    );
    const values = new Map();
    for (const { name, type, parent, key } of columns) {
      if (parent) await fill(parent);
      const sample = SAMPLES.find(([pattern]) => pattern.test(type))?.[1] ?? AWKWARD;
      values.set(
        name,
        parent ? `(select ${key} from ${parent} order by ctid limit 1)` : `(${sample})::${type}`,
      );
    }
    const [names, row] = [[...values.keys()], [...values.values()]];
    await ask(db, `insert into ${table} (${names}) overriding system value values (${row})`);
    filled.push(table);
  }
  for (const { name } of await ask(db, TABLES)) await fill(name);
  return filled;
}
