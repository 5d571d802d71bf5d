import { parse, protocol, type PGlite, type QueryOptions, type Results } from '@electric-sql/pglite';
import { LRUCache } from 'lru-cache';

type Messages = Awaited<ReturnType<PGlite['execProtocolStream']>>;

interface Statement {
  name: string;
  parameterTypes: number[];
  /** The row description, which an execution does not repeat. */
  columns: Messages;
}

export interface Queries {
  query(text: string, params?: unknown[], options?: QueryOptions): Promise<Results | undefined>;
}

const KEPT_STATEMENTS = 500;
const { serialize } = protocol;
const RUN = Buffer.concat([serialize.execute({}), serialize.sync()]);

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
  readonly #inTransaction: Queries = { query: (...call) => this.#run(...call) };
  #prepared = 0;

  constructor(private readonly client: PGlite) {}

  query(...call: Parameters<Queries['query']>): Promise<Results | undefined> {
    return this.client._runExclusiveTransaction(() => this.#run(...call));
  }

  transaction<T>(work: (tx: Queries) => Promise<T>): Promise<T> {
    return this.client._runExclusiveTransaction(async () => {
      await this.#run('begin');
      try {
        const result = await work(this.#inTransaction);
        if ((await this.#run('commit'))?.command !== 'COMMIT')
          throw new Error('A failed transaction was rolled back');
        return result;
      } catch (error) {
        if (this.client.isInTransaction()) await this.#send([serialize.query('rollback')]);
        throw error;
      }
    });
  }

  async #run(text: string, params: unknown[] = [], options?: QueryOptions): Promise<Results | undefined> {
    const { name, parameterTypes, columns } = this.#statements.get(text) ?? (await this.#prepare(text));
    const { serializers, parsers } = this.client;
    const values = params.map((value, index) =>
      value === null || value === undefined
        ? null
        : (serializers[parameterTypes[index] ?? 0] ?? String)(value),
    );
    const answer = await this.#send([serialize.bind({ statement: name, values }), RUN]);
    return parse.parseResults(columns.concat(answer), parsers, options)[0];
  }

  async #prepare(text: string): Promise<Statement> {
    const name = `s${++this.#prepared}`;
    const answer = await this.#send([
      ...this.#closing.splice(0),
      serialize.parse({ name, text }),
      serialize.describe({ type: 'S', name }),
      serialize.sync(),
    ]);
    const columns = answer.filter((message) => message.name === 'rowDescription');
    const statement = { name, parameterTypes: parse.parseDescribeStatementResults(answer), columns };
    this.#statements.set(text, statement);
    return statement;
  }

  #send(messages: Uint8Array[]): Promise<Messages> {
    if (!this.client.ready) throw new Error('The database is closed');
    return this.client.execProtocolStream(Buffer.concat(messages), { syncToFs: false });
  }
}
