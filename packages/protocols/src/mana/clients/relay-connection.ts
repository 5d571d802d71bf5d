import type { Clock } from '@agent-arena/core';
import { messageOf, tryJson } from '@agent-arena/core/input';
import type { Filter } from 'nostr-tools/filter';
import type { NostrEvent } from 'nostr-tools/pure';
import { WebSocket } from 'ws';
import { z } from 'zod';
import { signedEvent } from '../events/player-events.ts';
/** The relay or the mint did not do what it was asked. Asking again later may work. */
export class Unavailable extends Error {}

/** How long the relay or the mint may take to answer. */
export const ANSWER_MS = 10_000;

const MAX_FRAME_BYTES = 1024 * 1024;

const relayMessage = z.union([
  z.tuple([z.literal('EVENT'), z.string(), signedEvent]),
  z.tuple([z.literal('OK'), z.string(), z.boolean(), z.string().optional()]),
  z.tuple([z.literal('EOSE'), z.string()]).rest(z.unknown()),
  z.tuple([z.literal('CLOSED'), z.string(), z.string().optional()]),
]);

/** One socket to a relay. It is closed if an answer does not come in time, and every later call rejects. */
export class RelayConnection {
  /** Resolves with the cause. */
  readonly ended: Promise<Unavailable>;
  readonly opened: Promise<void>;
  readonly #socket: WebSocket;
  readonly #awaited = new Map<string, { answer: Promise<void>; finish(failure?: Unavailable): void }>();
  readonly #subscriptions = new Map<string, (event: NostrEvent) => void>();
  #cause: Unavailable | undefined;
  #announceEnd: (cause: Unavailable) => void = () => undefined;
  #subscribed = 0;

  constructor(
    url: string,
    private readonly clock: Clock,
  ) {
    this.ended = new Promise((resolve) => (this.#announceEnd = resolve));
    this.#socket = new WebSocket(url, { maxPayload: MAX_FRAME_BYTES })
      .on('open', () => this.#answered('open'))
      .on('pong', () => this.#answered('pong'))
      .on('message', (data: Buffer) => this.#receive(data.toString()))
      .on('error', (error) => this.end(messageOf(error)))
      .on('close', (code) => this.end(`it closed the connection (${code})`));
    this.opened = this.#ask('open', () => undefined);
  }

  /** Resolves at the end of the stored events, with a function that ends the subscription. */
  async subscribe(filter: Filter, receive: (event: NostrEvent) => void): Promise<() => void> {
    const id = `mana-${++this.#subscribed}`;
    this.#subscriptions.set(id, receive);
    await this.#ask(id, () => this.#send(['REQ', id, filter]));
    return () => {
      this.#subscriptions.delete(id);
      this.#send(['CLOSE', id]);
    };
  }

  /** Resolves once the relay has the event. */
  publish(event: NostrEvent): Promise<void> {
    return this.#ask(event.id, () => this.#send(['EVENT', event]));
  }

  ping(): Promise<void> {
    return this.#ask('pong', () => this.#socket.ping());
  }

  end(cause: string): void {
    this.#cause ??= new Unavailable(`The relay is unavailable: ${cause}`);
    this.#socket.terminate();
    for (const key of [...this.#awaited.keys()]) this.#answered(key, this.#cause);
    this.#announceEnd(this.#cause);
  }

  #ask(key: string, send: () => void): Promise<void> {
    if (this.#cause) return Promise.reject(this.#cause);
    const asked = this.#awaited.get(key);
    if (asked) return asked.answer;
    let finish: (failure?: Unavailable) => void = () => undefined;
    const cancel = this.clock.after(ANSWER_MS, () => this.end(`no answer in ${ANSWER_MS / 1000} s`));
    const answer = new Promise<void>((resolve, reject) => {
      finish = (failure) => (failure ? reject(failure) : resolve());
    }).finally(cancel);
    this.#awaited.set(key, { answer, finish });
    send();
    return answer;
  }

  #answered(key: string, failure?: Unavailable): void {
    this.#awaited.get(key)?.finish(failure);
    this.#awaited.delete(key);
  }

  #send(message: unknown[]): void {
    this.#socket.send(JSON.stringify(message));
  }

  #receive(text: string): void {
    const message = relayMessage.safeParse(tryJson(text)).data;
    if (message?.[0] === 'EVENT') this.#subscriptions.get(message[1])?.(message[2]);
    else if (message?.[0] === 'EOSE') this.#answered(message[1]);
    else if (message?.[0] === 'OK') {
      const [, id, accepted, words = ''] = message;
      const has = accepted || words.startsWith('duplicate:');
      this.#answered(id, has ? undefined : new Unavailable(`The relay refused an event: ${words}`));
    } else if (message && this.#subscriptions.has(message[1]))
      this.end(`it ended a subscription (${message[2]})`);
  }
}
