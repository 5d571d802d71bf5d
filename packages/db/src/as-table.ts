import { getTableColumns, getTableName, Param, sql, StringChunk, type SQL } from 'drizzle-orm';
import { toSnakeCase } from 'drizzle-orm/casing';
import type { PgTable } from 'drizzle-orm/pg-core';
import { isInstant } from './instant.ts';

/** A value must have no line break, as ids and JSON have none. Null and the empty text both become null. */
export type Columns<Row> = Record<string, (row: Row) => string | number | null>;

/**
 * SQL that splits a parameter's lines into an array. The subquery hides the number of lines from the planner. Postgres
 * would otherwise discard its cached plan and make a new one for every small batch.
 */
const [LINES, SPLIT] = ['string_to_array((select ', "::text), e'\\n', '')"];

/**
 * Turns any number of rows into a table of text, for a `from` clause. Each column is one parameter, so the statement
 * is the same for every size. Splitting lines costs Postgres a fifth of what reading JSON does.
 */
export function asTable<Row>(name: string, rows: Row[], columns: Columns<Row>): SQL {
  const table = sql.empty();
  let before = `unnest(${LINES}`;
  for (const valueOf of Object.values(columns)) {
    table.queryChunks.push(new StringChunk(before), new Param(rows.map(valueOf).join('\n')));
    // Only the first column needs the subquery that hides the number of rows.
    before = `${SPLIT}, string_to_array((`;
  }
  table.queryChunks.push(new StringChunk(`${SPLIT}) as ${name}(${Object.keys(columns).join(', ')})`));
  return table;
}

/** Any number of ids as one parameter, for `= any(…)`. */
export function asArray(ids: string[]): SQL {
  return sql`${sql.raw(LINES)}${ids.join('\n')}${sql.raw(SPLIT)}`;
}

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
