import { randomInt } from 'node:crypto';
import { driverError, type Heartbeat, type NodeRegistry } from '@agent-arena/db';
import type { Background } from '../runtime/background.ts';
import { within, type Cancel, type Clock } from '../runtime/clock.ts';
import type { Log } from '../runtime/log.ts';
import { Signal } from '../runtime/signal.ts';
import { PubSub, type Bus, type Channel } from './pubsub.ts';

/** Work that only the leader does. It begins when a node becomes the leader, and must stop when `term` aborts. */
export type LeaderTask = (term: AbortSignal) => Promise<void>;

interface Parts {
  clock: Clock;
  log: Log;
  background: Background;
  shared: boolean;
  registry?: NodeRegistry;
  bus?: Bus;
}

const HEARTBEAT_MS = 1000;
/** Used while the database is unavailable, or while other nodes' messages cannot arrive. */
const FAST_HEARTBEAT_MS = 200;
/** Messages can be lost even while this node's own link is up, so displays are also refreshed this often. */
const REFRESH_MS = 5000;
const TIMEOUT_MS = 2000;

/** This node's view of all nodes. On the embedded database there is only one, which always leads and never polls. */
export class Cluster {
  readonly node = randomInt(2 ** 31);
  /** Whether other nodes may write to the database. Writes then need locks, and what is in memory may be stale. */
  readonly shared: boolean;
  /** Whether polls run. That is so on every shared database, except in tests whose clock jumps by days. */
  readonly hasHeartbeat: boolean;
  readonly bus: Bus | undefined;
  /** The nodes that were serving at the last heartbeat. */
  nodes = [this.node];
  /** The database failed the last heartbeat. */
  databaseDown = false;
  /** Emits false when the database goes down, and true when it is back. An outage between two heartbeats emits both. */
  readonly databaseChanged = new Signal<boolean>();
  readonly #pubSub: PubSub;
  readonly #polls: (() => void)[] = [];
  readonly #leaderTasks: LeaderTask[] = [];
  #term: AbortController | undefined;
  #pendingHeartbeat: Promise<Heartbeat | undefined> | undefined;
  #cancelHeartbeat: Cancel | undefined;
  #left = false;

  constructor(private readonly parts: Parts) {
    this.shared = parts.shared;
    this.hasHeartbeat = parts.registry !== undefined;
    this.bus = parts.bus;
    this.#pubSub = new PubSub(this.node, parts.bus, parts.log);
  }

  get leading(): boolean {
    return !this.hasHeartbeat || this.#term !== undefined;
  }

  /** Other nodes are serving but the bus is down, so this node learns of their work only by polling. */
  get pollingOnly(): boolean {
    return this.nodes.length > 1 && !this.bus?.up;
  }

  /** Gives up on a query after `ms`, with undefined. The heartbeat then finds out whether the database is down. */
  withTimeout<T>(ms: number, query: Promise<T>): Promise<T | undefined> {
    return this.hasHeartbeat ? within(this.parts.clock, ms, query) : query;
  }

  channel<T>(topic: string): Channel<T> {
    return this.#pubSub.channel(topic);
  }

  /** Runs `task` after each heartbeat, to find in the database whatever a lost message would have said. */
  poll(what: string, task: () => Promise<unknown>): void {
    let running: Promise<unknown> | undefined;
    this.#polls.push(
      () => void (running ??= this.parts.background.run(what, task).then(() => (running = undefined))),
    );
  }

  /**
   * Calls `refresh` after each heartbeat while `pollingOnly`, and otherwise every few seconds. Use it for what is
   * only displayed.
   */
  refreshRegularly(refresh: () => void): void {
    const { clock } = this.parts;
    let dueAt = clock.now() + REFRESH_MS;
    this.#polls.push(() => {
      if (!this.pollingOnly && clock.now() < dueAt) return;
      dueAt = clock.now() + REFRESH_MS;
      refresh();
    });
  }

  lead(task: LeaderTask): void {
    this.#leaderTasks.push(task);
  }

  /** Returns a function that says whether this node leads, and has begun the leader tasks that were added before. */
  afterLeaderTasks(): () => boolean {
    let begun: AbortSignal | undefined;
    this.lead(async (term) => void (begun = term));
    return () => !this.hasHeartbeat || begun?.aborted === false;
  }

  exclusively<T>(name: string, work: () => Promise<T>): Promise<T> {
    return this.parts.registry?.exclusively(name, work) ?? work();
  }

  /** Asks the database, because the list from the last heartbeat can be a second old. */
  async isServing(node: number | undefined): Promise<boolean> {
    if (node === undefined || node === this.node) return node === this.node;
    return (await this.recount()).includes(node);
  }

  async recount(): Promise<number[]> {
    return (this.nodes = [...new Set([this.node, ...((await this.parts.registry?.nodes()) ?? [])])]);
  }

  /**
   * Registers this node, after `recover`. If no other node is serving, the arena has had an outage. Nodes join one at
   * a time, or the second would apply deadlines that the first is about to restart.
   */
  async join(recover: (afterOutage: boolean) => Promise<void>): Promise<void> {
    await (this.parts.registry?.join(this.node, recover) ?? recover(true));
  }

  /** Call this once every leader task and poll has been added. */
  start(): Promise<void> {
    return this.parts.registry ? this.#sendHeartbeat(this.parts.registry) : this.#takeLead();
  }

  async leave(): Promise<void> {
    const { clock, registry } = this.parts;
    this.#left = true;
    this.#cancelHeartbeat?.();
    this.#stepDown();
    if (registry && !this.databaseDown)
      await within(clock, TIMEOUT_MS, registry.leave(this.node)).catch(() => undefined);
  }

  async #sendHeartbeat(registry: NodeRegistry): Promise<void> {
    const { clock, log } = this.parts;
    // Only one heartbeat is sent at a time, or they would pile up behind a database that hangs.
    this.#pendingHeartbeat ??= registry
      .heartbeat(this.node)
      .catch(
        (error: unknown) =>
          void (this.databaseDown || log.warn({ err: driverError(error) }, 'A heartbeat failed')),
      )
      .finally(() => (this.#pendingHeartbeat = undefined));
    const heartbeat = await within(clock, TIMEOUT_MS, this.#pendingHeartbeat);
    if (this.#left) return;

    if (!heartbeat || heartbeat.rejoined) this.#setDatabaseDown(true);
    if (heartbeat) this.#setDatabaseDown(false);
    this.nodes = heartbeat?.nodes ?? this.nodes;
    const fast = this.databaseDown || this.pollingOnly;
    this.#cancelHeartbeat = clock.after(fast ? FAST_HEARTBEAT_MS : HEARTBEAT_MS, () =>
      this.#sendHeartbeat(registry),
    );
    if (!heartbeat) return;

    for (const poll of this.#polls) poll();
    if (!heartbeat.leading) this.#stepDown();
    else if (!this.#term) await this.#takeLead();
  }

  #setDatabaseDown(databaseDown: boolean): void {
    if (databaseDown === this.databaseDown) return;
    this.databaseDown = databaseDown;
    this.parts.registry?.breaker.setDown(databaseDown);
    this.parts.log.warn({}, databaseDown ? 'The database is unavailable' : 'The database is back');
    if (databaseDown) this.#stepDown();
    this.databaseChanged.emit(!databaseDown);
  }

  async #takeLead(): Promise<void> {
    const term = (this.#term = new AbortController());
    if (this.hasHeartbeat) this.parts.log.info({ node: this.node }, 'This node leads');
    await this.parts.background.run('take the lead', async () => {
      try {
        for (const task of this.#leaderTasks) if (!term.signal.aborted) await task(term.signal);
      } catch (error) {
        // This node still holds the leader's lock, so the next heartbeat begins a new term.
        if (this.hasHeartbeat && this.#term === term) this.#stepDown();
        throw error;
      }
    });
  }

  #stepDown(): void {
    if (this.hasHeartbeat && this.#term)
      this.parts.log.info({ node: this.node }, 'This node no longer leads');
    this.#term?.abort();
    this.#term = undefined;
  }
}
