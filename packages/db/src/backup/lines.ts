import { z } from 'zod';

/**
 * A dump is lines of JSON: the migrations, then each table's heading and rows, then the sequences.
 * A row is an array of its values in Postgres's text form, which every version of Postgres reads.
 */
export const heading = z.union([
  z.object({ migrations: z.array(z.number()) }),
  z.object({ table: z.string(), columns: z.array(z.string()), rows: z.number() }),
  z.object({ sequences: z.array(z.object({ name: z.string(), value: z.string(), called: z.boolean() })) }),
]);
export type Heading = z.infer<typeof heading>;

export type TakeLines = (lines: string[]) => Promise<void>;

export interface Totals {
  tables: number;
  rows: number;
}

/** A dump or a target that cannot be used. The message says why. */
export class CopyRefused extends Error {}
