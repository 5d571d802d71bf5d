import type { Cancel } from '../runtime/clock.ts';
import type { Log } from '../runtime/log.ts';
import { Signals, type Signal } from '../runtime/signal.ts';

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

/** News of one kind, to and from the other nodes. It may be lost, so whoever listens also polls. */
export interface Channel<T> {
  publish(news: T): void;
  subscribe(listener: (news: T) => void): Cancel;
}

/** Channels over a bus. Without a bus they carry nothing. */
export class News {
  readonly #byTopic = new Signals<unknown>();
  readonly #signature: string;

  constructor(
    node: number,
    private readonly bus: Bus | undefined,
    log: Log,
  ) {
    this.#signature = `${node} `;
    bus?.received.listen((message) => {
      if (message.startsWith(this.#signature)) return;
      try {
        const [topic, news] = JSON.parse(message.slice(message.indexOf(' ') + 1)) as [string, unknown];
        this.#byTopic.emit(topic, news);
      } catch (error) {
        log.error({ err: error }, 'Could not read news from another node');
      }
    });
  }

  /** Nodes trust each other as they trust the database, so news is typed and not parsed. */
  channel<T>(topic: string): Channel<T> {
    return {
      publish: (news) =>
        void (this.bus?.up && this.bus.publish(this.#signature + JSON.stringify([topic, news]))),
      subscribe: (listener) => this.#byTopic.listen(topic, (news) => listener(news as T)),
    };
  }
}
