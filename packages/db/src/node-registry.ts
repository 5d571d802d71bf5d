import type { Sql } from 'postgres';
import { Breaker } from './breaker.ts';

export interface Heartbeat {
  nodes: number[];
  leading: boolean;
  /** The connection was new, so the database has been down and this node had lost its locks. */
  rejoined: boolean;
}

// The first half of each advisory lock's key.
export const [STARTING, NODE, LEADER, TASK] = [0x41524e00, 0x41524e01, 0x41524e02, 0x41524e03];
/** A node that is frozen or cut off loses its locks after this long. */
const IDLE_TIMEOUT = '15s';
/** Such a node loses the rows that it was changing sooner, because other nodes' batches wait for them. */
const TRANSACTION_IDLE_TIMEOUT = '3s';

/**
 * Records which nodes serve, and which one leads, as advisory locks. A lock ends with its connection, so a dead node
 * holds none.
 */
export class NodeRegistry {
  /** Guards every query except the heartbeat, which has to find out when the database is back. */
  readonly breaker = new Breaker();

  /**
   * @param session One connection, which holds this node's locks.
   * @param lockers Connections that only wait for locks, so that the work behind them never lacks one.
   */
  constructor(
    private readonly session: Sql,
    private readonly lockers: Sql,
  ) {}

  whileStarting<T>(work: () => Promise<T>): Promise<T> {
    return this.#holding(STARTING, '', work);
  }

  exclusively<T>(name: string, work: () => Promise<T>): Promise<T> {
    return this.breaker.guard(() => this.#holding(TASK, name, work));
  }

  /** Nodes join one at a time. `prepare` is told whether no other is serving. */
  join(node: number, prepare: (alone: boolean) => Promise<unknown>): Promise<void> {
    return this.whileStarting(async () => {
      await prepare((await this.nodes()).length === 0);
      await this.#register(node);
    });
  }

  /** Renews this node's registration, and makes it the leader if there is none. */
  async heartbeat(node: number): Promise<Heartbeat> {
    const locks = await this.#locks();
    const holds = (kind: number): boolean => locks.some((lock) => lock.ours && lock.kind === kind);
    if (!holds(NODE)) await this.#register(node);
    await this.#endSilentTransactions();
    const vacant = !locks.some(({ kind }) => kind === LEADER);
    const [taken] = vacant ? await this.session`select pg_try_advisory_lock(${LEADER}, 0) as won` : [];
    const nodes = locks.flatMap(({ kind, id }) => (kind === NODE && id !== node ? id : []));
    return { nodes: [node, ...nodes], leading: holds(LEADER) || taken?.won === true, rejoined: !holds(NODE) };
  }

  async nodes(): Promise<number[]> {
    const locks = await this.breaker.guard(() => this.#locks());
    return locks.flatMap(({ kind, id }) => (kind === NODE ? id : []));
  }

  /** Counts this node as gone. It keeps the lead, if it has it, until the database is closed. */
  async leave(node: number): Promise<void> {
    await this.session`select pg_advisory_unlock(${NODE}, ${node})`;
  }

  async #register(node: number): Promise<void> {
    // `idle_session_timeout` exists from Postgres 14 on.
    await this.session`
      select pg_try_advisory_lock(${NODE}, ${node}),
        (select set_config(name, ${IDLE_TIMEOUT}, false) from pg_settings where name = 'idle_session_timeout')`;
  }

  /** `idle_in_transaction_session_timeout` would miss a node that froze between the messages of one statement. */
  async #endSilentTransactions(): Promise<void> {
    await this.session`
      select pg_terminate_backend(pid) from pg_stat_activity
      where datname = current_database() and usename = session_user
        and application_name = current_setting('application_name') and backend_xid is not null
        and wait_event = 'ClientRead' and state_change < now() - ${TRANSACTION_IDLE_TIMEOUT}::text::interval`;
  }

  #locks(): Promise<{ kind: number; id: number; ours: boolean }[]> {
    return this.session`
      select classid::int as kind, objid::int as id, pid = pg_backend_pid() as ours from pg_locks
      where locktype = 'advisory' and granted and mode = 'ExclusiveLock' and objsubid = 2 and classid in (${NODE}, ${LEADER})
        and database = (select oid from pg_database where datname = current_database())`;
  }

  async #holding<T>(kind: number, name: string, work: () => Promise<T>): Promise<T> {
    const { result } = await this.lockers.begin(async (tx) => {
      await tx`select pg_advisory_xact_lock(${kind}, hashtext(${name}))`;
      return { result: await work() };
    });
    return result;
  }
}
