import { ArenaError, hasCode } from '../errors.ts';
import { environment, sleep } from '../platform.ts';
import { createClient, toArenaError, type Client, type Endpoint } from './client.ts';

/** A message for a bot's author. It is only for information. */
export interface Notice {
  type:
    'registered' | 'qualified' | 'waiting' | 'matched' | 'late' | 'reconnecting' | 'connected' | 'ignored';
  message: string;
  matchId?: string;
}

export type Notify = (notice: Notice) => void;

export const printNotice: Notify = ({ message }) => console.error(`[arena] ${message}`);

interface Handlers<T> {
  onData(value: T): void;
  onError(error: unknown): void;
  onComplete(): void;
}

type Subscribe<T> = (client: Client, handlers: Handlers<T>) => { unsubscribe(): void };

const FIRST_RETRY_MS = 40;
const LONGEST_RETRY_MS = 600;

/** Calls and subscriptions that outlast a lost connection, a restart and a rate limit. */
export class Connection {
  readonly url: string;
  readonly #client: Client;
  readonly #warned = new Set<string>();
  #down = false;

  constructor(
    { url: given = environment('ARENA_URL') ?? 'http://localhost:3000', ...endpoint }: Partial<Endpoint>,
    readonly notify: Notify = () => undefined,
  ) {
    const url = given.trim();
    if (!URL.canParse(url) || !/^https?:\/\//.test(url)) {
      throw new ArenaError('BAD_REQUEST', `url: must start with http:// or https://, not "${url}"`);
    }
    this.url = url.replace(/\/+$/, '');
    this.#client = createClient({ ...endpoint, url: this.url });
  }

  /** Sends a request once. It is repeated only if the limit on requests a second refused it. */
  async call<T>(request: (client: Client) => Promise<T>): Promise<T> {
    for (;;) {
      try {
        return this.#warnOfIgnored(await request(this.#client));
      } catch (failure) {
        const error = toArenaError(failure, this.url);
        if (error.code !== 'RATE_LIMITED' || error.retryAfter !== 1) throw error;
        await sleep(1000 * (1 + Math.random() / 4));
      }
    }
  }

  /** Repeats a request until the server answers. Use it only for requests that are safe to repeat. */
  async callUntilAnswered<T>(request: (client: Client) => Promise<T>, signal?: AbortSignal): Promise<T> {
    for (let attempt = 0; ; attempt++) {
      signal?.throwIfAborted();
      try {
        const answer = await this.call(request);
        this.#answered();
        return answer;
      } catch (error) {
        signal?.throwIfAborted();
        await this.#backOff(error, attempt, signal);
      }
    }
  }

  /** Follows a subscription until the server ends it or `signal` aborts. It resubscribes after a lost connection. */
  async *follow<T>(subscribe: Subscribe<T>, signal?: AbortSignal): AsyncGenerator<T> {
    for (let attempt = 0; !signal?.aborted; attempt++) {
      try {
        for await (const value of this.#once(subscribe, signal)) {
          attempt = 0;
          this.#answered();
          yield value;
        }
        return;
      } catch (failure) {
        await this.#backOff(toArenaError(failure, this.url), attempt, signal);
      }
    }
  }

  async *#once<T>(subscribe: Subscribe<T>, signal?: AbortSignal): AsyncGenerator<T> {
    const values: T[] = [];
    let ended: { error?: unknown } | undefined;
    let wake = (): void => undefined;
    const end = (error?: unknown): void => {
      ended ??= { error };
      wake();
    };
    const onData = (value: T): void => {
      values.push(value);
      wake();
    };
    const stop = (): void => end();
    const subscription = subscribe(this.#client, { onData, onError: end, onComplete: stop });
    signal?.addEventListener('abort', stop);
    try {
      while (!signal?.aborted) {
        if (values.length > 0) yield values.shift() as T;
        else if (ended?.error) throw ended.error;
        else if (ended) return;
        else await new Promise<void>((resolve) => (wake = resolve));
      }
    } finally {
      signal?.removeEventListener('abort', stop);
      subscription.unsubscribe();
    }
  }

  /** Waits before a retry, or throws if a retry cannot help. Jitter keeps bots from all returning at once. */
  async #backOff(error: unknown, attempt: number, signal?: AbortSignal): Promise<void> {
    if (hasCode(error, 'RATE_LIMITED', 'READER_TOO_SLOW'))
      return sleep((error.retryAfter ?? 1) * 1000, signal);
    if (!hasCode(error, 'UNREACHABLE', 'UNAVAILABLE')) throw error;
    if (!this.#down) this.notify({ type: 'reconnecting', message: `${error.message} Trying again.` });
    this.#down = true;
    await sleep(
      Math.min(FIRST_RETRY_MS * 2 ** attempt, LONGEST_RETRY_MS) * (0.5 + Math.random() / 2),
      signal,
    );
  }

  #warnOfIgnored<T>(answer: T): T {
    if (typeof answer !== 'object' || answer === null || !('ignoredFields' in answer)) return answer;
    const message = `The arena does not know these fields, and ignored them: ${String(answer.ignoredFields)}.`;
    if (!this.#warned.has(message)) this.notify({ type: 'ignored', message });
    this.#warned.add(message);
    return answer;
  }

  #answered(): void {
    if (this.#down) this.notify({ type: 'connected', message: 'Connected again.' });
    this.#down = false;
  }
}
