import type { MatchMode, MatchRow, Seat } from '@agent-arena/db';
import { lengthened, type Game, type Timing } from '@agent-arena/rules';
import type { Runtime } from '../runtime/runtime.ts';

export interface NewMatch {
  /** From `newId`, for a caller that has to store it first. If a match has it already, that is the one given. */
  id?: string;
  game: Game;
  mode: MatchMode;
  seats: Seat[];
  /** Claimed in the commit that creates the match. */
  ticketIds?: string[];
  /** Clocks that differ from the arena's. */
  timing?: Partial<Timing>;
  /** The least time that a player has to act. */
  clockSec?: number | null;
  /** More of the game's own options. */
  options?: object;
}

/** @param usual The arena's own clocks. */
export function rowOf({ clock, entropy }: Runtime, usual: Timing, id: string, wanted: NewMatch): MatchRow {
  const { game, mode, seats, timing, clockSec, options } = wanted;
  const clocks = lengthened(timing ? { ...usual, ...timing } : usual, clockSec);
  return {
    id,
    game: game.id,
    mode,
    seed: entropy.hex(32),
    options: Object.assign({}, game.options(clocks, entropy.random, id), options),
    seats,
    startedAt: clock.now(),
    finishedAt: null,
    result: null,
  };
}
