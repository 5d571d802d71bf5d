import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { pick, type Random } from '@agent-arena/rules';
import type { ArenaNode } from './arena-node.ts';

/** What all the bots of a run share. */
export class BotPool {
  readonly ledger = new Ledger();
  /** Nobody asks for a new match any more. */
  closing = false;
  /** How many bots are still asking. */
  seekers = 0;
  readonly lines: { hangUp(): void }[] = [];
  readonly #over = new AbortController();
  readonly over = this.#over.signal;

  constructor(
    private readonly nodes: ArenaNode[],
    private readonly random: Random,
  ) {
    setMaxListeners(0, this.over);
  }

  async anyNode(): Promise<string> {
    for (;;) {
      this.over.throwIfAborted();
      const urls = this.nodes.flatMap(({ url }) => url ?? []);
      if (urls.length > 0) return pick(urls, this.random);
      await this.pause(25);
    }
  }

  pause(ms: number): Promise<void> {
    return sleep(ms, undefined, { signal: this.over });
  }

  /** Never rejects: a bot's failure is a finding. */
  async run(who: string, work: () => Promise<void>): Promise<void> {
    await work().catch((error: unknown) => {
      if (!this.over.aborted) this.ledger.surprises.push(`${who}: ${String(error)}`);
    });
  }

  /** Repeats `ask` until the run ends. */
  seek(who: string, ask: () => Promise<void>): void {
    this.seekers++;
    void this.run(who, async () => {
      while (!this.closing) await ask();
    }).then(() => this.seekers--);
  }

  /** Drops the connections that a client may drop freely, so that they spread over the nodes again. */
  rebalance(): void {
    for (const line of this.lines) line.hangUp();
  }

  end(): void {
    this.#over.abort();
    this.rebalance();
  }
}

export interface Acknowledged {
  matchId: string;
  seat: number;
  /** Null on /play, which has no turn ids. Its bots play a game in which no move comes twice. */
  turn: number | null;
  move: unknown;
  transport: string;
}

/** What the bots were told, kept outside the arena. */
export class Ledger {
  readonly moves: Acknowledged[] = [];
  /** Every match that a bot has heard of. */
  readonly matches = new Set<string>();
  /** As "match seat": the only forfeits that may be in the log. */
  readonly resignations = new Set<string>();
  /** Answers that a correct client should never get. */
  readonly surprises: string[] = [];
  retries = 0;
}
