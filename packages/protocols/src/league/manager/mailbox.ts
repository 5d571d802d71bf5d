import type { CallType } from '../wire/methods.ts';
import type { Peer } from '../wire/peer.ts';

interface Letter {
  type: CallType;
  /** Called when it is sent, so that late standings are still the newest. */
  write(): string;
  sent(): void;
}

const MAX_LETTERS = 50;
const MAX_STANDINGS = 2;

/** One member's broadcasts, sent in order. A slow member holds up only its own, and loses the oldest. */
export class Mailbox {
  readonly #letters: Letter[] = [];
  #sending = false;

  constructor(private readonly peer: Peer) {}

  /** Resolves once it has been sent or dropped. */
  post(type: CallType, write: () => string): Promise<void> {
    const standings = this.#letters.filter((letter) => letter.type === 'LEAGUE_STANDINGS_UPDATE');
    if (type === 'LEAGUE_STANDINGS_UPDATE' && standings.length >= MAX_STANDINGS) return Promise.resolve();
    // What a member that is this far behind needs is the end.
    const excess =
      type === 'LEAGUE_COMPLETED' && this.#letters.length > 2 * MAX_STANDINGS + 2
        ? Infinity
        : this.#letters.length - MAX_LETTERS;
    for (const dropped of this.#letters.splice(0, excess)) dropped.sent();
    return new Promise((sent) => {
      this.#letters.push({ type, write, sent });
      if (!this.#sending) void this.#drain();
    });
  }

  async #drain(): Promise<void> {
    this.#sending = true;
    for (let letter; (letter = this.#letters.shift()); letter.sent())
      await this.peer.tell(letter.type, letter.write());
    this.#sending = false;
  }
}
