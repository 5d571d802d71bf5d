import { sql } from 'drizzle-orm';
import type { MigrationMeta } from 'drizzle-orm/migrator';
import type { Db } from '../database.ts';
import { STARTING } from '../node-registry.ts';
import { countRows, foreignKeysOf, sequencesOf, tablesOf, type Table } from './catalog.ts';
import { CopyRefused, heading, type Heading, type TakeLines, type Totals } from './lines.ts';
import { applyMigrations, splitMigrations } from './migrations.ts';

const CHARACTERS_AT_ONCE = 1024 * 1024;

/**
 * Fills a database that has no tables from the dump that `feed` hands over, in one transaction:
 * the dump's own migrations, its rows, and then the migrations that have come since.
 */
export function load(db: Db, feed: (take: TakeLines) => Promise<void>): Promise<Totals> {
  return db.transaction(async (tx) => {
    // A node that starts meanwhile waits, and then finds everything.
    await tx.execute(sql`select pg_advisory_xact_lock(${STARTING}, hashtext(''))`);
    const [present] = await tablesOf(tx);
    if (present)
      throw new CopyRefused(
        `the target is not empty: it has the table ${present.name}. Create a new database`,
      );
    const loader = new Loader(tx);
    await feed((lines) => loader.take(lines));
    return loader.finish();
  });
}

const damaged = (why: string): CopyRefused => new CopyRefused(`it is damaged: ${why}`);

class Loader {
  #tables: Table[] = [];
  #foreignKeys: Awaited<ReturnType<typeof foreignKeysOf>> = [];
  #laterMigrations: MigrationMeta[] = [];
  readonly #expectedRows = new Map<string, number>();
  #insert = '';
  #waiting: string[] = [];
  #characters = 0;
  #ended = false;

  constructor(private readonly tx: Db) {}

  async take(lines: string[]): Promise<void> {
    for (const line of lines) {
      if (line.startsWith('[')) {
        this.#waiting.push(line);
        if ((this.#characters += line.length) >= CHARACTERS_AT_ONCE) await this.#flush();
        continue;
      }
      await this.#flush();
      const parsed = heading.safeParse(JSON.parse(line));
      if (!parsed.success) throw damaged('a line is neither a row nor a heading');
      await this.#follow(parsed.data);
    }
  }

  async finish(): Promise<Totals> {
    if (!this.#ended || this.#waiting.length > 0) throw damaged('its last line is missing');
    let rows = 0;
    for (const { name, quoted } of this.#tables) {
      const [found, expected] = [await countRows(this.tx, quoted), this.#expectedRows.get(name)];
      if (expected === undefined) throw damaged(`it lacks the table ${name}`);
      if (found !== expected) throw damaged(`${name} came to ${found} rows, not ${expected}`);
      rows += found;
    }
    for (const { table, name, definition } of this.#foreignKeys)
      await this.#run(`alter table ${table} add constraint ${name} ${definition}`);
    await applyMigrations(this.tx, this.#laterMigrations);
    for (const { quoted } of await tablesOf(this.tx)) await this.#run(`analyze ${quoted}`);
    return { tables: this.#tables.length, rows };
  }

  async #follow(next: Heading): Promise<void> {
    if ('migrations' in next) return this.#createTables(next.migrations);
    if ('table' in next) return this.#beginTable(next.table, next.columns, next.rows);
    const known = await sequencesOf(this.tx);
    for (const { name, value, called } of next.sequences) {
      const quoted = known.find((each) => each.name === name)?.quoted;
      if (!quoted) throw new CopyRefused(`no migration makes its sequence ${name}`);
      await this.tx.execute(sql`select setval(${quoted}::text::regclass, ${value}::text::bigint, ${called})`);
    }
    this.#ended = true;
  }

  async #createTables(applied: number[]): Promise<void> {
    const { had, lacks } = splitMigrations(applied);
    await applyMigrations(this.tx, had);
    this.#laterMigrations = lacks;
    this.#tables = await tablesOf(this.tx);
    // Foreign keys are dropped here, and restored and checked at the end, so the order of rows does not matter.
    this.#foreignKeys = await foreignKeysOf(this.tx);
    for (const { table, name } of this.#foreignKeys)
      await this.#run(`alter table ${table} drop constraint ${name}`);
  }

  /** Only names from the target's catalog reach a statement, never the dump's. */
  async #beginTable(name: string, names: string[], rows: number): Promise<void> {
    const table = this.#tables.find((each) => each.name === name);
    if (!table) throw new CopyRefused(`no migration makes its table ${name}`);
    if (table.columns.length !== names.length || table.columns.some((column) => !names.includes(column.name)))
      throw new CopyRefused(`its table ${name} has other columns than the migrations give it`);
    const values = table.columns.map((column) => `(r->>${names.indexOf(column.name)})::${column.type}`);
    const columns = table.columns.map((column) => column.quoted);
    this.#insert = `insert into ${table.quoted} (${columns.join()}) overriding system value select ${values.join()}`;
    this.#expectedRows.set(name, rows);
    // Rows that a migration put there are in the dump too.
    await this.#run(`truncate ${table.quoted}`);
  }

  async #flush(): Promise<void> {
    if (this.#waiting.length === 0) return;
    if (!this.#insert) throw damaged('a row comes before any table');
    const rows = `[${this.#waiting.join()}]`;
    [this.#waiting, this.#characters] = [[], 0];
    await this.tx.execute(sql`${sql.raw(this.#insert)} from jsonb_array_elements(${rows}::text::jsonb) r`);
  }

  async #run(statement: string): Promise<void> {
    await this.tx.execute(sql.raw(statement));
  }
}
