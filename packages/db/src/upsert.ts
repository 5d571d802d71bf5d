import { getTableColumns, getTableName, sql, type SQL } from 'drizzle-orm';
import { toSnakeCase } from 'drizzle-orm/casing';
import type { PgTable } from 'drizzle-orm/pg-core';
import { isInstant } from './instant.ts';

type Field<Table extends PgTable> = keyof Table['$inferInsert'] & string;

/**
 * One statement for any number of rows, which are stored in order. A row whose `key` is taken overwrites the
 * `replaced` fields: by default all, and with none it is left out. A field that is absent is null, and a serial takes its next value.
 */
export function upsertInto<Table extends PgTable>(
  table: Table,
  key: Field<Table>[],
  replaced?: Field<Table>[],
): (rows: Table['$inferInsert'][]) => SQL {
  const given = Object.entries(getTableColumns<PgTable>(table))
    .filter(([, column]) => !column.getSQLType().endsWith('serial'))
    .map(([field, column]) => ({
      name: toSnakeCase(field),
      declared: `"${field}" ${isInstant(column) ? 'float8' : column.getSQLType()}`,
      value: isInstant(column) ? `to_timestamp("${field}" / 1000)` : `"${field}"`,
    }));
  const list = (part: keyof (typeof given)[number]): string => given.map((each) => each[part]).join(', ');
  const updates = (replaced ?? Object.keys(getTableColumns(table)))
    .map(toSnakeCase)
    .map((name) => `${name} = excluded.${name}`);

  const head = sql.raw(`insert into ${getTableName(table)} (${list('name')}) select ${list('value')}`);
  const tail = sql.raw(`as given(${list('declared')})
    on conflict (${key.map(toSnakeCase).join(', ')}) do ${updates.length > 0 ? `update set ${updates.join(', ')}` : 'nothing'}`);
  // The text cast stops a driver from encoding the rows twice.
  return (rows) => sql`${head} from json_to_recordset(${JSON.stringify(rows)}::text::json) ${tail}`;
}
