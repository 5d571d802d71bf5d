import { pick, type Game } from '@agent-arena/rules';
import type { Core } from '../core.ts';
import { houseSeat } from '../house/house-bots.ts';
import type { Match } from '../matches/match.ts';

/** The pause between exhibitions is long enough to see how the last one ended. */
const INTERMISSION_MS = 5000;
const CLOCKS = { roundIntervalSec: 2 };

/** Has house bots play while somebody watches and nobody else plays, so that an empty arena is not a blank page. */
export class Exhibitions {
  /** The exhibition that is running, or that has just ended. */
  current: Match | undefined;
  #busy = false;
  #shown = 0;

  constructor(
    private readonly core: Core,
    private readonly watched: () => boolean,
  ) {
    const { runner, runtime } = core;
    runner.started.listen((match) => {
      if (!isExhibition(match)) return;
      this.current = match;
    });
    runner.finished.listen((match) => {
      if (!isExhibition(match)) return void this.consider();
      runtime.clock.after(INTERMISSION_MS, () => {
        if (this.current === match) this.current = undefined;
        return this.consider();
      });
    });
  }

  async consider(): Promise<void> {
    const { runner, runtime, catalog } = this.core;
    if (this.#busy || this.current || !this.watched() || runner.runningCount > 0) return;
    const games = [...catalog.values()];
    const game = games[this.#shown++ % games.length];
    if (!game) return;
    this.#busy = true;
    const seats = Array.from({ length: game.seats.min }, () => houseSeat(game, this.#level(game)));
    await runtime.background.run('start an exhibition', () =>
      runner.start({ game, mode: 'exhibition', seats, timing: CLOCKS }),
    );
    this.#busy = false;
  }

  /** Levels are mixed, because perfect players would only ever draw. */
  #level({ house }: Game): string {
    return pick(house.levels, this.core.runtime.entropy.random);
  }
}

export function isExhibition({ row }: Match): boolean {
  return row.mode === 'exhibition';
}
