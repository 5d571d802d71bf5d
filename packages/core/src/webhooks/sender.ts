import { setMaxListeners } from 'node:events';
import { deliveryRows, driverError, isOutage, type Claimed } from '@agent-arena/db';
import type { Catalog } from '@agent-arena/rules';
import type { Outbound } from '../outbound/client.ts';
import { Background } from '../runtime/background.ts';
import { backoff, type Cancel } from '../runtime/clock.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { coalesced } from '../runtime/serial.ts';
import * as delivery from './delivery.ts';
import { eventOf, webhookId } from './payload.ts';

const MINUTE_MS = 60_000;
const HOUR_MS = 3_600_000;

/** Sends the deliveries in the outbox. It sleeps until a commit wakes it or a delivery is due. Every node runs one. */
export class WebhookSender {
  /**
   * This is separate from the arena's background work, so that nobody who waits for that work waits for a slow
   * endpoint.
   */
  readonly #work: Background;
  readonly #stopping = new AbortController();
  readonly #look = coalesced(() => this.#lookAndArm());
  #started = false;
  #inFlight = 0;
  #failedLooks = 0;
  #tidiedAt = -Infinity;
  #cancelTimer: Cancel | undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly catalog: Catalog,
    private readonly outbound: Outbound,
  ) {
    this.#work = new Background(runtime.log);
    setMaxListeners(delivery.MAX_IN_FLIGHT, this.#stopping.signal);
  }

  start(): Promise<void> {
    this.#started = true;
    return this.wake();
  }

  /** Resolves once what is due has been claimed. Never rejects. */
  async wake(): Promise<void> {
    if (this.#started) await this.#work.run('read the webhook outbox', this.#look);
  }

  /** Resolves once no try is in flight. */
  idle(): Promise<void> {
    return this.#work.idle();
  }

  /** Aborts the attempts in flight, and releases their rows without counting those attempts. */
  async stop(): Promise<void> {
    this.#started = false;
    this.#stopping.abort();
    await this.#work.idle();
    this.#cancelTimer?.();
  }

  async #lookAndArm(): Promise<void> {
    const { clock } = this.runtime;
    let wakeAt = clock.now() + backoff(this.#failedLooks++);
    try {
      wakeAt = await this.#claimDue();
      this.#failedLooks = 0;
    } finally {
      this.#cancelTimer?.();
      this.#cancelTimer = clock.after(wakeAt - clock.now(), () => this.wake());
    }
  }

  /** Returns when to look again. */
  async #claimDue(): Promise<number> {
    const { db, clock, entropy, cluster } = this.runtime;
    const now = clock.now();
    const { due, next } = await deliveryRows.outlook(db, now);
    if (now - this.#tidiedAt >= (due ? MINUTE_MS : HOUR_MS)) await this.#tidy(now);
    const limit = delivery.MAX_IN_FLIGHT - this.#inFlight;
    if (due && limit > 0 && this.#started) {
      const lease = { lease: entropy.hex(8), until: clock.now() + delivery.LEASE_MS };
      const perAgent = delivery.MAX_IN_FLIGHT_PER_AGENT;
      for (const claimed of await deliveryRows.claim(db, { now, limit, perAgent, ...lease }))
        this.#launch(claimed);
    }
    // Nobody tells this node about the rows that a dead node left, so it looks every minute.
    return Math.min(next ?? Infinity, now + (cluster.shared ? MINUTE_MS : HOUR_MS));
  }

  async #tidy(now: number): Promise<void> {
    const { db } = this.runtime;
    const overflow = `Dropped: over ${delivery.MAX_WAITING_PER_AGENT} deliveries were waiting.`;
    await deliveryRows.shed(db, delivery.MAX_WAITING_PER_AGENT, now, overflow);
    await deliveryRows.forget(db, delivery.FAILURES_PER_AGENT, now - delivery.FAILURES_KEPT_MS);
    this.#tidiedAt = now;
  }

  #launch(claimed: Claimed): void {
    const { agentId, matchId } = claimed;
    this.#inFlight++;
    const deliver = (): Promise<void> =>
      this.#deliver(claimed).finally(() => {
        this.#inFlight--;
        void this.wake();
      });
    void this.#work.run('deliver a webhook', deliver, { agentId, matchId });
  }

  async #deliver(claimed: Claimed): Promise<void> {
    const { db, clock, log } = this.runtime;
    const { signal } = this.#stopping;
    const { url, secret, matchId } = claimed;
    if (!url || !secret) return deliveryRows.remove(db, claimed);

    let { body } = claimed;
    let lastError: string | null;
    try {
      body ??= JSON.stringify(await eventOf(db, this.catalog, claimed));
      const message = { url, secret, body, id: webhookId(claimed), at: clock.now() };
      lastError = await delivery.post(this.outbound, message, signal);
    } catch (error) {
      if (signal.aborted) return deliveryRows.release(db, claimed, { body, dueAt: clock.now() });
      // After a database outage the lease just runs out. Any other error counts as an attempt, or the row would be
      // retried for ever.
      if (isOutage(error)) throw error;
      log.error({ matchId, err: driverError(error) }, 'Could not prepare a webhook');
      lastError = 'The arena could not prepare this delivery.';
    }
    if (lastError === null) return deliveryRows.remove(db, claimed);

    const wait = delivery.RETRY_MS[claimed.attempts];
    const now = clock.now();
    const fate =
      wait === undefined ? { body: null, dueAt: null, failedAt: now } : { body, dueAt: now + wait };
    await deliveryRows.release(db, claimed, { ...fate, attempts: claimed.attempts + 1, lastError });
  }
}
