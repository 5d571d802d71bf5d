import type { Cancel } from '../runtime/clock.ts';
import type { Log } from '../runtime/log.ts';
import { Signals } from '../runtime/signal.ts';
import type { Bus } from './bus.ts';

/** News of one kind, to and from the other nodes. It may be lost, so whoever listens also polls. */
export interface Channel<T> {
  tell(news: T): void;
  hear(listener: (news: T) => void): Cancel;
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
      tell: (news) =>
        void (this.bus?.up && this.bus.publish(this.#signature + JSON.stringify([topic, news]))),
      hear: (listener) => this.#byTopic.listen(topic, (news) => listener(news as T)),
    };
  }
}
