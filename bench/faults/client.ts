import { setTimeout as sleep } from 'node:timers/promises';
import { Refused } from '../harness/http.ts';
import type { BotPool } from './bot-pool.ts';
import type { Call, Transport, Input } from './transports.ts';

export const RETRY_MS = 150;

/** A bot's client. It stays with one node while that answers, as it would behind a load balancer. */
export class FailoverClient {
  #transport: Transport | undefined;

  constructor(
    private readonly pool: BotPool,
    private readonly open: (url: string) => Transport,
  ) {
    pool.lines.push(this);
  }

  hangUp(): void {
    this.#transport?.close();
    this.#transport = undefined;
  }

  /** Undefined after a 503 or a lost connection. */
  async attempt(name: Call, input: Input = {}): Promise<unknown> {
    const { pool } = this;
    const transport = this.#transport ?? (await this.#connect());
    try {
      return await transport.call(name, input);
    } catch (error) {
      if (error instanceof Refused && error.status !== 503) throw error;
      if (!(error instanceof Refused) && this.#transport === transport) this.hangUp();
      pool.ledger.retries++;
      await sleep(RETRY_MS, undefined, { signal: pool.over });
      return undefined;
    }
  }

  /** For a call that is harmless to repeat. */
  async insist(name: Call, input?: Input): Promise<unknown> {
    for (;;) {
      const answer = await this.attempt(name, input);
      if (answer !== undefined) return answer;
    }
  }

  async #connect(): Promise<Transport> {
    const url = await this.pool.anyNode();
    // Another call may have connected during the wait.
    return (this.#transport ??= this.open(url));
  }
}
