import { setImmediate } from 'node:timers/promises';
import type { NostrEvent } from 'nostr-tools/pure';
import { acceptEvent } from './accept-event.ts';
import type { EventStore } from './event-store.ts';
import { readFilters } from './filter.ts';
import { readMessage, type ClaimedEvent } from './messages.ts';
import { RELAY_LIMITS, type Limiter, type Peer, type RelayOptions } from './options.ts';
import { Subscription } from './subscription.ts';

export const POLICY_VIOLATION = 1008;
const MESSAGE_TOO_BIG = 1009;
const { maxMessageBytes, maxPendingMessages, maxPendingBytes, maxSubscriptions, maxSubscriptionIdLength } =
  RELAY_LIMITS;
const TOO_MANY_EVENTS = `rate-limited: at most ${RELAY_LIMITS.eventsPerSecond} events a second from one address`;
const TOO_MANY_REQUESTS = `rate-limited: at most ${RELAY_LIMITS.requestsPerSecond} REQs a second from one address`;

/** What the connections of a relay share. */
export interface Services {
  options: RelayOptions;
  store: EventStore;
  events: Limiter;
  requests: Limiter;
  onStored(event: NostrEvent): void;
}

/** One client. Its messages are answered one at a time, in order. */
export class Connection {
  readonly #subscriptions = new Map<string, Subscription>();
  readonly #pending = { messages: 0, bytes: 0 };
  #queue = Promise.resolve();
  #closed = false;
  #stopWaiting?: () => void;

  constructor(
    private readonly peer: Peer,
    private readonly services: Services,
  ) {}

  /** Resolves when the message is answered, and never rejects. */
  receive(text: string): Promise<void> {
    const bytes = Buffer.byteLength(text);
    if (bytes > maxMessageBytes) {
      this.disconnect(MESSAGE_TOO_BIG, `invalid: a message is at most ${maxMessageBytes} bytes`);
    } else if (
      this.#pending.messages >= maxPendingMessages ||
      this.#pending.bytes + bytes > maxPendingBytes
    ) {
      const limit = `${maxPendingMessages} messages or ${maxPendingBytes} bytes`;
      this.disconnect(POLICY_VIOLATION, `rate-limited: at most ${limit} may await an answer`);
    }
    if (this.#closed) return this.#queue;
    this.#pending.messages += 1;
    this.#pending.bytes += bytes;
    this.#queue = this.#queue
      // An embedded database answers without yielding, so a burst would hold up every other socket.
      .then(() => setImmediate())
      .then(() => this.#answer(text))
      .catch((error: unknown) => this.services.options.onError(error))
      .finally(() => {
        this.#pending.messages -= 1;
        this.#pending.bytes -= bytes;
      });
    return this.#queue;
  }

  offer(event: NostrEvent, json: string): void {
    for (const [id, subscription] of this.#subscriptions) {
      if (subscription.offer(event, json)) continue;
      this.#refuse(id, 'error: new events piled up while the stored ones went unread; subscribe again');
    }
  }

  close(): void {
    this.#closed = true;
    for (const id of this.#subscriptions.keys()) this.#unsubscribe(id);
    this.#stopWaiting?.();
  }

  /** Closes from our side. The reason goes in a NOTICE too, because few clients show a close frame's. */
  disconnect(code: number, reason: string): void {
    if (this.#closed) return;
    this.#send('NOTICE', reason);
    this.close();
    this.peer.close(code, reason);
  }

  async #answer(text: string): Promise<void> {
    if (this.#closed) return;
    const message = readMessage(text);
    if (message.type === 'EVENT') await this.#publish(message.event);
    else if (message.type === 'REQ') await this.#subscribe(message.id, message.filters);
    else if (message.type === 'CLOSE') this.#unsubscribe(message.id);
    else this.#send('NOTICE', `invalid: ${message.reason}`);
  }

  async #publish(event: ClaimedEvent): Promise<void> {
    const { options, store, events } = this.services;
    const ok = (accepted: boolean, reason: string): void => this.#send('OK', event.id, accepted, reason);
    const claimsTrust = options.trustedKeys.some((key) => key === event.pubkey);
    if (!claimsTrust && events.take(this.peer.address) > 0) return ok(false, TOO_MANY_EVENTS);

    let verdict;
    try {
      verdict = await acceptEvent(event, store, options);
    } catch (error) {
      options.onError(error);
      return ok(false, 'error: the event could not be stored; send it again');
    }
    if (verdict.outcome === 'duplicate') return ok(true, 'duplicate: the relay has this event');
    if (verdict.outcome === 'stored') {
      ok(true, '');
      return this.services.onStored(verdict.event);
    }
    ok(false, verdict.reason);
    // Anyone can put a trusted key on a forgery, so failed events count too. Otherwise they would get unlimited
    // signature checks.
    if (claimsTrust && events.take(this.peer.address) > 0) this.disconnect(POLICY_VIOLATION, TOO_MANY_EVENTS);
  }

  async #subscribe(id: string, inputs: unknown[]): Promise<void> {
    const { options, store, requests } = this.services;
    this.#unsubscribe(id);
    if (requests.take(this.peer.address) > 0) return this.#refuse(id, TOO_MANY_REQUESTS);
    if (id === '' || [...id].length > maxSubscriptionIdLength) {
      return this.#refuse(id, `invalid: a subscription id has 1 to ${maxSubscriptionIdLength} characters`);
    }
    if (this.#subscriptions.size >= maxSubscriptions) {
      return this.#refuse(id, `blocked: at most ${maxSubscriptions} subscriptions a connection; close one`);
    }
    const filters = readFilters(inputs);
    if (typeof filters === 'string') return this.#refuse(id, filters);

    const subscription = new Subscription(id, filters, {
      send: (text) => this.peer.send(text),
      drained: () => this.#drainedOrClosed(),
    });
    this.#subscriptions.set(id, subscription);
    try {
      await subscription.catchUp(store, options.now());
    } catch (error) {
      options.onError(error);
      this.#refuse(id, 'error: the stored events could not be read; subscribe again');
    }
  }

  #drainedOrClosed(): Promise<void> {
    if (this.#closed) return Promise.resolve();
    return new Promise((resolve, reject) => {
      this.#stopWaiting = resolve;
      this.peer.drained().then(resolve, reject);
    });
  }

  #unsubscribe(id: string): void {
    this.#subscriptions.get(id)?.end();
    this.#subscriptions.delete(id);
  }

  #refuse(id: string, reason: string): void {
    this.#unsubscribe(id);
    this.#send('CLOSED', id, reason);
  }

  #send(...message: unknown[]): void {
    if (!this.#closed) this.peer.send(JSON.stringify(message));
  }
}
