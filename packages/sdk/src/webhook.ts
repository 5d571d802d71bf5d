import type { FailedDelivery, WebhookState } from '@agent-arena/api/shapes';
import type { Connection } from './transport/connection.ts';

/** Where the arena tells an agent that a match of its has begun or ended. */
export class AgentWebhook {
  readonly #connection: Connection;

  /** @internal */
  constructor(connection: Connection) {
    this.#connection = connection;
  }

  get(): Promise<WebhookState> {
    return this.#connection.call((client) => client.webhook.get.query());
  }

  /** The answer has `webhookSecret`, this once, if the agent had none. */
  set(callbackUrl: string): Promise<WebhookState> {
    return this.#connection.call((client) => client.webhook.set.mutate({ callbackUrl }));
  }

  async remove(): Promise<void> {
    await this.#connection.call((client) => client.webhook.remove.mutate());
  }

  /** The new secret, which signs every try from now on. */
  async rotateSecret(): Promise<string> {
    return (await this.#connection.call((client) => client.webhook.rotateSecret.mutate())).webhookSecret;
  }

  /** Newest first. */
  async failures(): Promise<FailedDelivery[]> {
    return (await this.#connection.call((client) => client.webhook.failures.query())).failures;
  }
}
