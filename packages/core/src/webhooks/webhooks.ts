import { agentRows, deliveryRows, webhookRows } from '@agent-arena/db';
import { looksPublic } from '../agents/addresses.ts';
import type { FailedDelivery, WebhookState } from '../answers/webhooks.ts';
import { ArenaError, StateConflict } from '../errors.ts';
import { systemResolver } from '../outbound/client.ts';
import { callableAddresses, type AllowList, type Resolver } from '../outbound/guard.ts';
import { iso } from '../runtime/clock.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { FAILURES_KEPT_MS, FAILURES_PER_AGENT, newSecret } from './delivery.ts';
import { webhookId } from './payload.ts';

/** An agent's webhook, as its owner sets it up and sees it. */
export class Webhooks {
  constructor(
    private readonly runtime: Runtime,
    private readonly allowed: AllowList,
  ) {}

  check(callbackUrl: string): Promise<void> {
    return checkCallbackUrl(callbackUrl, this.allowed, systemResolver);
  }

  get(agentId: string): Promise<WebhookState> {
    return webhookRows.ofAgent(this.runtime.db, agentId);
  }

  /** Makes a secret only if the agent has none. Waiting deliveries go to the new URL. */
  async set(agentId: string, callbackUrl: string): Promise<WebhookState> {
    await this.check(callbackUrl);
    const { db, clock, entropy } = this.runtime;
    const webhookSecret = newSecret(entropy);
    return db.transaction(async (tx) => {
      await agentRows.update(tx, agentId, { callbackUrl, updatedAt: clock.now() });
      const added = await webhookRows.addSecret(tx, agentId, webhookSecret);
      return { callbackUrl, active: true, ...(added && { webhookSecret }) };
    });
  }

  rotateSecret(agentId: string): Promise<Required<WebhookState>> {
    const webhookSecret = newSecret(this.runtime.entropy);
    return this.runtime.db.transaction(async (tx) => {
      const callbackUrl = await webhookRows.lockUrl(tx, agentId);
      if (!callbackUrl)
        throw new StateConflict('INVALID_STATE', 'You have no callbackUrl. Set one: it comes with a secret.');
      await webhookRows.replaceSecret(tx, agentId, webhookSecret);
      return { callbackUrl, active: true, webhookSecret };
    });
  }

  /** Drops the URL, the secret and the waiting deliveries. Failures stay listed. */
  async remove(agentId: string): Promise<WebhookState> {
    await this.runtime.db.transaction(async (tx) => {
      await agentRows.update(tx, agentId, { callbackUrl: null, updatedAt: this.runtime.clock.now() });
      await webhookRows.removeSecret(tx, agentId);
      await deliveryRows.removePending(tx, agentId);
    });
    return { callbackUrl: null, active: false };
  }

  /** Newest first. */
  async failures(agentId: string): Promise<FailedDelivery[]> {
    const { db, clock } = this.runtime;
    const rows = await deliveryRows.failed(db, agentId, clock.now() - FAILURES_KEPT_MS, FAILURES_PER_AGENT);
    return rows.map((row) => ({
      id: webhookId(row),
      type: row.type,
      matchId: row.matchId,
      attempts: row.attempts,
      createdAt: iso(row.createdAt),
      failedAt: iso(row.failedAt ?? row.createdAt),
      lastError: row.lastError ?? '',
    }));
  }
}

/** Accepts https to a public host, and http or https to a host wholly within what the operator has allowed. */
export async function checkCallbackUrl(url: string, allowed: AllowList, resolve: Resolver): Promise<void> {
  const { protocol, hostname } = new URL(url);
  if (protocol === 'https:' && looksPublic(hostname)) return;
  const addresses =
    allowed.length > 0 ? await callableAddresses(hostname, allowed, resolve).catch(() => []) : [];
  if (addresses.length > 0 && !addresses.some(looksPublic)) return;
  // The message depends only on the URL, so that it does not reveal which names exist on the arena's network.
  const rule = looksPublic(hostname)
    ? 'must be an https URL'
    : 'must not point at a private or local address';
  const message = `callbackUrl: ${rule}, unless the operator has allowed its address in ARENA_OUTBOUND_ALLOW`;
  throw new ArenaError('BAD_REQUEST', message, { field: 'callbackUrl' });
}
