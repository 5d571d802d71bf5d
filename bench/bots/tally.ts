import type { Mind } from './player.ts';

/** After a stall, the pacer catches up by at most one move for each match. */
const MOST_OWED = 100;

const anyIndex = (list: readonly unknown[]): number => Math.floor(Math.random() * list.length);

/** Releases moves at a fixed rate, whether or not earlier ones have been answered. */
export function pacer(perSecond: number): () => Promise<void> {
  const waiting: (() => void)[] = [];
  let [owed, last] = [0, performance.now()];
  setInterval(() => {
    const now = performance.now();
    owed = Math.min(MOST_OWED, owed + ((now - last) * perSecond) / 1000);
    last = now;
    // At random, or the matches would stay in step and all end together.
    for (; owed >= 1 && waiting.length > 0; owed--) waiting.splice(anyIndex(waiting), 1)[0]?.();
  }, 1);
  return () => new Promise((resolve) => waiting.push(resolve));
}

/** A move counts, and its time is taken, when the opponent hears of it. */
export class Tally {
  latencies: number[] = [];
  readonly #inFlight = new Map<string, { by: Mind; at: number }>();

  constructor(private readonly pace?: () => Promise<void>) {}

  mind(): Mind {
    const hear = (matchId: string): void => {
      const move = this.#inFlight.get(matchId);
      if (!move || move.by === mind) return;
      this.#inFlight.delete(matchId);
      this.latencies.push(performance.now() - move.at);
    };
    const mind: Mind = {
      ended: hear,
      choose: async (matchId, legal) => {
        hear(matchId);
        await this.pace?.();
        const move = legal[anyIndex(legal)];
        if (move === undefined) throw new Error(`A turn in ${matchId} has no legal move`);
        this.#inFlight.set(matchId, { by: mind, at: performance.now() });
        return move;
      },
    };
    return mind;
  }
}
