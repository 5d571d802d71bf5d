import { inspect } from 'node:util';
import type { Fault } from './fault.ts';
import type { Pairs } from './pairs.ts';
import type { PlayedGame } from './play-game.ts';

/** Repeats are sought only among the first games, so that memory stays flat. */
const SAMPLE = 1000;
const MAX_CAUSES = 20;

export interface Forfeit {
  bot: 'a' | 'b';
  kind: Fault['kind'];
  /** Of the first such forfeit. */
  message: string;
  firstGame: number;
  count: number;
}

/** A duel's results so far, from the first bot's side. */
export class Tally {
  wins = 0;
  draws = 0;
  losses = 0;
  readonly pairs: Pairs = [0, 0, 0, 0, 0];
  readonly #forfeits = new Map<string, Forfeit>();
  readonly #seen = new Set<string>();

  get games(): number {
    return this.wins + this.draws + this.losses;
  }

  get forfeits(): Forfeit[] {
    return [...this.#forfeits.values()];
  }

  get variety(): { sampled: number; distinct: number } {
    return { sampled: Math.min(this.games, SAMPLE), distinct: this.#seen.size };
  }

  /** The first bot had seat 0 in `first`, and seat 1 in `second`. */
  addPair(first: PlayedGame, second: PlayedGame): void {
    const halfPoints = this.#add(first, 0) + this.#add(second, 1);
    this.pairs[halfPoints] = (this.pairs[halfPoints] ?? 0) + 1;
  }

  #add({ verdicts, choices, forfeit }: PlayedGame, seat: number): number {
    if (this.games < SAMPLE) {
      const moves = choices.map((choice) => (typeof choice === 'string' ? choice : inspect(choice)));
      this.#seen.add(`${seat} ${moves.join(' ')}`);
    }
    if (forfeit) this.#blame(forfeit.seat === seat ? 'a' : 'b', forfeit.fault);
    switch (verdicts?.[seat]) {
      case 'WIN':
        this.wins++;
        return 2;
      case 'LOSE':
        this.losses++;
        return 0;
      default:
        this.draws++;
        return 1;
    }
  }

  #blame(bot: Forfeit['bot'], { kind, message, cause }: Fault): void {
    const own = `${bot} ${cause}`;
    const overflows = kind === 'threw' && !this.#forfeits.has(own) && this.#forfeits.size >= MAX_CAUSES;
    const key = overflows ? bot : own;
    const forfeit = this.#forfeits.get(key) ?? {
      bot,
      kind,
      message: overflows ? `other errors, such as: ${message}` : message,
      firstGame: this.games + 1,
      count: 0,
    };
    forfeit.count++;
    this.#forfeits.set(key, forfeit);
  }
}
