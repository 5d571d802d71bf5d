import type { FailedDelivery, WebhookState } from '@agent-arena/api/shapes';
import type { Connection } from './transport/connection.ts';

/** Manages the URL that the arena calls when one of the agent's matches begins or ends. */
export class AgentWebhook {
  readonly #connection: Connection;

  /** @internal */
  constructor(connection: Connection) {
    this.#connection = connection;
  }

  get(): Promise<WebhookState> {
    return this.#connection.call((client) => client.webhook.get.query());
  }

  /** Sets the URL. If the agent had no secret, the answer has a new `webhookSecret`, which is shown only once. */
  set(callbackUrl: string): Promise<WebhookState> {
    return this.#connection.call((client) => client.webhook.set.mutate({ callbackUrl }));
  }

  async remove(): Promise<void> {
    await this.#connection.call((client) => client.webhook.remove.mutate());
  }

  /** Returns a new secret, which signs every delivery from now on. */
  async rotateSecret(): Promise<string> {
    return (await this.#connection.call((client) => client.webhook.rotateSecret.mutate())).webhookSecret;
  }

  /** Lists the deliveries that failed, newest first. */
  async failures(): Promise<FailedDelivery[]> {
    return (await this.#connection.call((client) => client.webhook.failures.query())).failures;
  }
}
