import type { MatchMode, MatchRow, Seat } from '@agent-arena/db';
import { GameFault, lengthened, versionOf, type Game, type Timing } from '@agent-arena/rules';
import type { Entropy } from '../runtime/entropy.ts';
import type { Runtime } from '../runtime/runtime.ts';

export interface NewMatch {
  /** From `newId`, for a caller that has to store the id first. If a match already has it, that match is returned. */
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

/**
 * The row of a new match. If the game fails to give its options, the match is created all the same, with a `fault`.
 * It then ends at once, which tells its players the cause and takes them out of the queue.
 * @param usual The arena's own clocks.
 */
export function rowOf(
  { clock, entropy }: Runtime,
  usual: Timing,
  id: string,
  wanted: NewMatch,
): { row: MatchRow; fault?: string } {
  const { game, mode, seats, timing, clockSec } = wanted;
  const clocks = lengthened(timing ? { ...usual, ...timing } : usual, clockSec);
  const options = {};
  const row = {
    id,
    game: game.id,
    gameVersion: versionOf(game),
    mode,
    seed: entropy.hex(32),
    options,
    seats,
    startedAt: clock.now(),
    finishedAt: null,
    result: null,
  };
  try {
    Object.assign(options, game.options(clocks, entropy.random, id), wanted.options);
    return { row };
  } catch (error) {
    if (error instanceof GameFault) return { row, fault: error.message };
    throw error;
  }
}

const PREFIX = 'match-';

/** The lowest id that a match created at this time can have. */
export function firstMatchIdAt(at: number): string {
  return PREFIX + at.toString(16).padStart(11, '0');
}

/** An id is the time, a count within the millisecond, and random digits. Ids sort by creation, so they serve as cursors. */
export function matchIds(entropy: Entropy): (at: number) => string {
  let [last, count] = [0, 0];
  return (at) => {
    count = at === last ? (count + 1) % 0x1000 : 0;
    last = at;
    return firstMatchIdAt(at) + count.toString(16).padStart(3, '0') + entropy.hex(4);
  };
}

export function shareTokenOf(matchId: string): string {
  return matchId.slice(PREFIX.length);
}

/** The match that some input names, if that is plainly an id and so safe to log. */
export function matchIdIn(input: unknown): string | undefined {
  const id = typeof input === 'object' && input !== null && 'matchId' in input ? input.matchId : undefined;
  return typeof id === 'string' && /^match-[0-9a-f]{1,32}$/.test(id) ? id : undefined;
}
