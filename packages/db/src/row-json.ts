import { getTableColumns, getTableName, sql, type SQL } from 'drizzle-orm';
import { toSnakeCase } from 'drizzle-orm/casing';
import type { PgTable } from 'drizzle-orm/pg-core';
import { isInstant } from './instant.ts';

/**
 * A table's row as JSON, as Drizzle would give it; null where an outer join found none. For wide queries on a hot
 * path: building one with Drizzle, and mapping its fields, costs ten times what running it does.
 */
export function rowJson(table: PgTable): SQL {
  const name = getTableName(table);
  const fields = Object.entries(getTableColumns(table)).map(([key, column]) => {
    const value = `${name}.${toSnakeCase(key)}`;
    return `'${key}', ${isInstant(column) ? `round(date_part('epoch', ${value}) * 1000)` : value}`;
  });
  return sql.raw(`case when ${name}.ctid is not null then json_build_object(${fields.join(', ')}) end`);
}
