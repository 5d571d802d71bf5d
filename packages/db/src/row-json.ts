import { getTableColumns, getTableName, sql, type Column, type SQL } from 'drizzle-orm';
import { toSnakeCase } from 'drizzle-orm/casing';
import type { PgTable } from 'drizzle-orm/pg-core';

// For wide rows on a hot path: building a query with Drizzle, and mapping its fields, costs ten times what running
// it does.

const isInstant = (column: Column): boolean => column.getSQLType().startsWith('timestamp');

/** A table's row as JSON, as Drizzle would give it; null where an outer join found none. */
export function rowJson(table: PgTable): SQL {
  const name = getTableName(table);
  const fields = Object.entries(getTableColumns(table)).map(([key, column]) => {
    const value = `${name}.${toSnakeCase(key)}`;
    return `'${key}', ${isInstant(column) ? `round(date_part('epoch', ${value}) * 1000)` : value}`;
  });
  return sql.raw(`case when ${name}.ctid is not null then json_build_object(${fields.join(', ')}) end`);
}

/**
 * A statement that stores whole rows, in order, each in place of the one that has its `key`. A field that is
 * absent is null, and a serial takes its next value.
 */
export function upsertInto<Table extends PgTable>(
  table: Table,
  key: (keyof Table['$inferInsert'] & string)[],
): (rows: Table['$inferInsert'][]) => SQL {
  const columns = Object.entries(getTableColumns<PgTable>(table));
  const given = columns.filter(([, column]) => !column.getSQLType().endsWith('serial'));
  const list = (of: typeof columns, text: (field: string, column: Column) => string): string =>
    of.map(([field, column]) => text(field, column)).join(', ');

  const head = sql.raw(`insert into ${getTableName(table)} (${list(given, toSnakeCase)})
    select ${list(given, (field, column) => (isInstant(column) ? `to_timestamp("${field}" / 1000)` : `"${field}"`))}`);
  const tail =
    sql.raw(`as given(${list(given, (field, column) => `"${field}" ${isInstant(column) ? 'float8' : column.getSQLType()}`)})
    on conflict (${key.map(toSnakeCase).join(', ')})
    do update set ${list(columns, (field) => `${toSnakeCase(field)} = excluded.${toSnakeCase(field)}`)}`);
  // The text cast stops a driver from encoding the rows twice.
  return (rows) => sql`${head} from json_to_recordset(${JSON.stringify(rows)}::text::json) ${tail}`;
}
