import { protocol, type PGlite, type QueryOptions } from '@electric-sql/pglite';
import { LRUCache } from 'lru-cache';
import { execution, readAnswer, type Answer } from './pglite-wire.ts';

type Statement = Pick<Answer, 'parameterTypes' | 'columns'> & { name: string };
type Query = [text: string, params?: unknown[], options?: QueryOptions];

interface Result {
  rows: unknown[];
  tag: string;
}

interface Queries {
  query(...query: Query): Promise<Result>;
}

const KEPT_STATEMENTS = 500;
const { serialize } = protocol;

/**
 * All that Drizzle asks of a PGlite, with each statement parsed and planned once. PGlite's own `query` does both
 * every time, in six calls into the engine, which costs several times what a small statement does.
 */
export class PreparedPglite implements Queries {
  readonly #statements = new LRUCache<string, Statement>({
    max: KEPT_STATEMENTS,
    dispose: ({ name }) => this.#closing.push(serialize.close({ type: 'S', name })),
  });
  readonly #closing: Uint8Array[] = [];
  readonly #inTransaction: Queries = { query: (...query) => this.#run(...query) };
  #prepared = 0;

  constructor(private readonly client: PGlite) {}

  query(...query: Query): Promise<Result> {
    return this.client._runExclusiveTransaction(() => this.#run(...query));
  }

  transaction<T>(work: (tx: Queries) => Promise<T>): Promise<T> {
    return this.client._runExclusiveTransaction(async () => {
      await this.#run('begin');
      try {
        const result = await work(this.#inTransaction);
        if ((await this.#run('commit')).tag !== 'COMMIT')
          throw new Error('A failed transaction was rolled back');
        return result;
      } catch (error) {
        if (this.client.isInTransaction()) await this.#send(serialize.query('rollback'));
        throw error;
      }
    });
  }

  async #run(...[text, params = [], options]: Query): Promise<Result> {
    const { name, parameterTypes, columns } = this.#statements.get(text) ?? (await this.#prepare(text));
    const { serializers, parsers } = this.client;
    const values = params.map((value, index) =>
      value === null || value === undefined
        ? null
        : (serializers[parameterTypes[index] ?? 0] ?? String)(value),
    );
    const { rows, tag } = await this.#send(execution(name, values));
    const read = (fields: Answer['rows'][number]): unknown[] =>
      columns.map(({ type }, index) => {
        const [field = null, parse] = [fields[index], options?.parsers?.[type] ?? parsers[type]];
        return field !== null && parse ? parse(field, type) : field;
      });
    const named = (fields: unknown[]): object =>
      Object.fromEntries(columns.map((column, index) => [column.name, fields[index]]));
    return { tag, rows: options?.rowMode === 'array' ? rows.map(read) : rows.map(read).map(named) };
  }

  async #prepare(text: string): Promise<Statement> {
    const name = `s${++this.#prepared}`;
    const asking = [
      serialize.parse({ name, text }),
      serialize.describe({ type: 'S', name }),
      serialize.sync(),
    ];
    const { parameterTypes, columns } = await this.#send(
      Buffer.concat([...this.#closing.splice(0), ...asking]),
    );
    const statement = { name, parameterTypes, columns };
    this.#statements.set(text, statement);
    return statement;
  }

  async #send(messages: Uint8Array): Promise<Answer> {
    if (!this.client.ready) throw new Error('The database is closed');
    const chunks: Buffer[] = [];
    // Copied, because the chunks are views of the engine's memory.
    const onRawData = (chunk: Uint8Array): void => void chunks.push(Buffer.from(chunk));
    await this.client.execProtocolRawStream(messages, { syncToFs: false, onRawData });
    return readAnswer(Buffer.concat(chunks));
  }
}
