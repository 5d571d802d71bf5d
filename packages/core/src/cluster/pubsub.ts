import type { Cancel } from '../runtime/clock.ts';
import type { Log } from '../runtime/log.ts';
import { Signals, type Signal } from '../runtime/signal.ts';

/** Carries messages and request counts between nodes. It only saves time: whatever it carries may be lost. */
export interface Bus {
  readonly up: boolean;
  /** The bus is up, and has not refused any kind of command. */
  readonly healthy: boolean;
  /** Emits every node's messages, including those of this node. */
  readonly received: Signal<string>;
  publish(message: string): void;
  /**
   * Counts a request in the last `windowMs` of `key`, unless `limit` are there already. Resolves with 0 if it
   * was counted, else with the milliseconds until there is room. Rejects if the bus is down.
   */
  count(key: string, limit: number, windowMs: number): Promise<number>;
}

/**
 * Carries messages of one kind between nodes. A message may be lost, so every subscriber must also poll the database.
 */
export interface Channel<T> {
  publish(payload: T): void;
  subscribe(listener: (payload: T) => void): Cancel;
}

/** Makes channels on a bus. Without a bus, the channels carry nothing. */
export class PubSub {
  readonly #byTopic = new Signals<unknown>();
  readonly #senderPrefix: string;

  constructor(
    node: number,
    private readonly bus: Bus | undefined,
    log: Log,
  ) {
    this.#senderPrefix = `${node} `;
    bus?.received.listen((message) => {
      if (message.startsWith(this.#senderPrefix)) return;
      try {
        const [topic, payload] = JSON.parse(message.slice(message.indexOf(' ') + 1)) as [string, unknown];
        this.#byTopic.emit(topic, payload);
      } catch (error) {
        log.error({ err: error }, 'Could not read a message from another node');
      }
    });
  }

  /** Nodes trust each other as they trust the database, so a message is typed but not validated. */
  channel<T>(topic: string): Channel<T> {
    return {
      publish: (payload) =>
        void (this.bus?.up && this.bus.publish(this.#senderPrefix + JSON.stringify([topic, payload]))),
      subscribe: (listener) => this.#byTopic.listen(topic, (payload) => listener(payload as T)),
    };
  }
}
