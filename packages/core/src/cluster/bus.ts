import type { Signal } from '../runtime/signal.ts';

/** What nodes share beside the database. It is only ever a short cut: all that it carries may be lost. */
export interface Bus {
  readonly up: boolean;
  /** It is up, and refuses nothing that it is asked. */
  readonly healthy: boolean;
  /** Every node's messages, this one's included. */
  readonly received: Signal<string>;
  publish(message: string): void;
  /**
   * Counts a request in the last `windowMs` of `key`, unless `limit` are there already. Resolves with 0 if it
   * was counted, else with the milliseconds until there is room. Rejects if the bus is down.
   */
  count(key: string, limit: number, windowMs: number): Promise<number>;
}
