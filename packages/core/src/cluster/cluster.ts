import { randomInt } from 'node:crypto';
import { driverError, type Heartbeat, type NodeRegistry } from '@agent-arena/db';
import type { Background } from '../runtime/background.ts';
import { within, type Cancel, type Clock } from '../runtime/clock.ts';
import type { Log } from '../runtime/log.ts';
import { Signal } from '../runtime/signal.ts';
import { News, type Bus, type Channel } from './pubsub.ts';

/** Work that one node at a time does. It begins when that node takes the lead, and must stop with the signal. */
export type Duty = (term: AbortSignal) => Promise<void>;

interface Parts {
  clock: Clock;
  log: Log;
  background: Background;
  registry?: NodeRegistry;
  bus?: Bus;
}

const BEAT_MS = 1000;
/** While the database is away, or other nodes cannot be heard. */
const HURRIED_BEAT_MS = 200;
/** News can be lost while this node's own link is up. */
const REFRESH_MS = 5000;
const PATIENCE_MS = 2000;

/** This node among the others. On the embedded database there are none: it always leads, and never polls. */
export class Cluster {
  readonly node = randomInt(2 ** 31);
  /** Whether other nodes may be serving. */
  readonly multiNode: boolean;
  readonly bus: Bus | undefined;
  /** Those that were serving at the last roll call. */
  nodes = [this.node];
  /** The database failed the last roll call. */
  databaseDown = false;
  /** False when the database has gone, true when it is back. An outage between two roll calls gives both. */
  readonly databaseChanged = new Signal<boolean>();
  readonly #news: News;
  readonly #polls: (() => void)[] = [];
  readonly #duties: Duty[] = [];
  #term: AbortController | undefined;
  #calling: Promise<Heartbeat | undefined> | undefined;
  #cancelBeat: Cancel | undefined;
  #left = false;

  constructor(private readonly parts: Parts) {
    this.multiNode = parts.registry !== undefined;
    this.bus = parts.bus;
    this.#news = new News(this.node, parts.bus, parts.log);
  }

  get leading(): boolean {
    return !this.multiNode || this.#term !== undefined;
  }

  /** Other nodes are serving, and no news of them can come. */
  get pollingOnly(): boolean {
    return this.nodes.length > 1 && !this.bus?.up;
  }

  channel<T>(topic: string): Channel<T> {
    return this.#news.channel(topic);
  }

  /** Runs `task` after each roll call, to find in the database what news may have failed to bring. */
  poll(what: string, task: () => Promise<unknown>): void {
    let running: Promise<unknown> | undefined;
    this.#polls.push(
      () => void (running ??= this.parts.background.run(what, task).then(() => (running = undefined))),
    );
  }

  /** Calls `refresh` after each roll call while no news can come, and now and then anyway. For what is only shown. */
  refreshRegularly(refresh: () => void): void {
    const { clock } = this.parts;
    let dueAt = clock.now() + REFRESH_MS;
    this.#polls.push(() => {
      if (!this.pollingOnly && clock.now() < dueAt) return;
      dueAt = clock.now() + REFRESH_MS;
      refresh();
    });
  }

  lead(duty: Duty): void {
    this.#duties.push(duty);
  }

  exclusively<T>(name: string, work: () => Promise<T>): Promise<T> {
    return this.parts.registry?.exclusively(name, work) ?? work();
  }

  /** Asks the database, for when a second's delay would be too long. */
  async isServing(node: number | undefined): Promise<boolean> {
    if (node === undefined || node === this.node) return node === this.node;
    return (await this.recount()).includes(node);
  }

  async recount(): Promise<number[]> {
    return (this.nodes = [...new Set([this.node, ...((await this.parts.registry?.nodes()) ?? [])])]);
  }

  /**
   * The arena has been down if no other node is serving. The next node waits for `recover`, or it would apply
   * deadlines that are about to restart.
   */
  async join(recover: (afterOutage: boolean) => Promise<void>): Promise<void> {
    await (this.parts.registry?.join(this.node, recover) ?? recover(true));
  }

  /** Once every duty and poll is known. */
  start(): Promise<void> {
    return this.parts.registry ? this.#beat(this.parts.registry) : this.#takeLead();
  }

  async leave(): Promise<void> {
    const { clock, registry } = this.parts;
    this.#left = true;
    this.#cancelBeat?.();
    this.#resign();
    if (registry && !this.databaseDown)
      await within(clock, PATIENCE_MS, registry.leave(this.node)).catch(() => undefined);
  }

  async #beat(registry: NodeRegistry): Promise<void> {
    const { clock, log } = this.parts;
    // One at a time, or calls would pile up behind a database that hangs.
    this.#calling ??= registry
      .heartbeat(this.node)
      .catch(
        (error: unknown) =>
          void (this.databaseDown || log.warn({ err: driverError(error) }, 'A roll call failed')),
      )
      .finally(() => (this.#calling = undefined));
    const heartbeat = await within(clock, PATIENCE_MS, this.#calling);
    if (this.#left) return;

    if (!heartbeat || heartbeat.rejoined) this.#setAway(true);
    if (heartbeat) this.#setAway(false);
    this.nodes = heartbeat?.nodes ?? this.nodes;
    const hurried = this.databaseDown || this.pollingOnly;
    this.#cancelBeat = clock.after(hurried ? HURRIED_BEAT_MS : BEAT_MS, () => this.#beat(registry));
    if (!heartbeat) return;

    for (const poll of this.#polls) poll();
    if (!heartbeat.leading) this.#resign();
    else if (!this.#term) await this.#takeLead();
  }

  #setAway(databaseDown: boolean): void {
    if (databaseDown === this.databaseDown) return;
    this.databaseDown = databaseDown;
    this.parts.registry?.breaker.setAway(databaseDown);
    this.parts.log.warn({}, databaseDown ? 'The database is away' : 'The database is back');
    if (databaseDown) this.#resign();
    this.databaseChanged.emit(!databaseDown);
  }

  async #takeLead(): Promise<void> {
    const term = (this.#term = new AbortController());
    if (this.multiNode) this.parts.log.info({ node: this.node }, 'This node leads');
    await this.parts.background.run('take the lead', async () => {
      try {
        for (const duty of this.#duties) if (!term.signal.aborted) await duty(term.signal);
      } catch (error) {
        // The lock is still ours, so the next roll call begins a new term.
        if (this.multiNode && this.#term === term) this.#resign();
        throw error;
      }
    });
  }

  #resign(): void {
    if (this.multiNode && this.#term) this.parts.log.info({ node: this.node }, 'This node no longer leads');
    this.#term?.abort();
    this.#term = undefined;
  }
}
