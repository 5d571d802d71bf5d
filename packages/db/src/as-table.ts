import { Param, sql, StringChunk, type SQL } from 'drizzle-orm';

/** A value must have no line break, as ids and JSON have none. Null and the empty text both become null. */
export type Columns<Row> = Record<string, (row: Row) => string | number | null>;

/**
 * Lines as an array. The subquery hides how many there are: Postgres would otherwise find that a plan made for a
 * few beats the one that it has kept, and make a new one for every small batch.
 */
const [LINES, SPLIT] = ['string_to_array((select ', "::text), e'\\n', '')"];

/**
 * Any number of rows as a table of text, for a `from`. A column is one parameter, so the statement is the same
 * for every size; and splitting lines costs Postgres a fifth of what reading the rows as JSON does.
 */
export function asTable<Row>(name: string, rows: Row[], columns: Columns<Row>): SQL {
  const table = sql.empty();
  let before = `unnest(${LINES}`;
  for (const valueOf of Object.values(columns)) {
    table.queryChunks.push(new StringChunk(before), new Param(rows.map(valueOf).join('\n')));
    // The first column has hidden the number of rows.
    before = `${SPLIT}, string_to_array((`;
  }
  table.queryChunks.push(new StringChunk(`${SPLIT}) as ${name}(${Object.keys(columns).join(', ')})`));
  return table;
}

/** Any number of ids as one parameter, for `= any(…)`. */
export function asArray(ids: string[]): SQL {
  return sql`${sql.raw(LINES)}${ids.join('\n')}${sql.raw(SPLIT)}`;
}
