import { setTimeout as sleep } from 'node:timers/promises';
import { Refused } from '../harness/http.ts';
import type { Call, GatewayContext, Input } from './doors.ts';
import type { Table } from './table.ts';

export const RETRY_MS = 150;

/** A bot's way to the arena. It stays with a node while that answers, as if behind a load balancer. */
export class Line {
  #door: GatewayContext | undefined;

  constructor(
    private readonly table: Table,
    private readonly open: (url: string) => GatewayContext,
  ) {
    table.lines.push(this);
  }

  hangUp(): void {
    this.#door?.close();
    this.#door = undefined;
  }

  /** Undefined after a 503 or a lost connection. */
  async attempt(name: Call, input: Input = {}): Promise<unknown> {
    const { table } = this;
    const door = this.#door ?? (await this.#connect());
    try {
      return await door.call(name, input);
    } catch (error) {
      if (error instanceof Refused && error.status !== 503) throw error;
      if (!(error instanceof Refused) && this.#door === door) this.hangUp();
      table.ledger.retries++;
      await sleep(RETRY_MS, undefined, { signal: table.over });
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

  async #connect(): Promise<GatewayContext> {
    const url = await this.table.anyNode();
    // Another call may have connected during the wait.
    return (this.#door ??= this.open(url));
  }
}
