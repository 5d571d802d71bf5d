import { sql, type Column, type SQL } from 'drizzle-orm';
import { customType } from 'drizzle-orm/pg-core';

/** A `timestamptz` that the code sees as epoch milliseconds, like every time from the clock. */
export const instant = customType<{ data: number; driverData: string }>({
  dataType: () => 'timestamp with time zone',
  toDriver: (ms) => new Date(ms).toISOString(),
  fromDriver: (text) => new Date(text).getTime(),
});

export const isInstant = (column: Column): boolean => column.getSQLType().startsWith('timestamp');

/** Epoch milliseconds as a parameter of a raw query. */
export const asInstant = (ms: number): SQL => sql`to_timestamp(${ms}::float8 / 1000)`;
