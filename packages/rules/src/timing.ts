/** The arena's clocks, in seconds. A game copies those that it needs into its options, which are stored. */
export interface Timing {
  readyCheckSec: number;
  commitSec: number;
  revealSec: number;
  roundIntervalSec: number;
  moveTimeoutSec: number;
  /** The least time that a player has asked to have for each action. The clocks above allow for it already. */
  clockSec?: number;
  /** The operator's settings for clocks that only one game has. A game reads them with `ownClock`. */
  [name: `${string}Sec`]: number | undefined;
}

/** The clocks of an arena with no settings. Matches that are played offline use them. */
export const DEFAULT_TIMING: Timing = {
  readyCheckSec: 30,
  commitSec: 30,
  revealSec: 15,
  roundIntervalSec: 5,
  moveTimeoutSec: 15,
};

/** The longest clock that an unrated match may ask for. */
export const MAX_CLOCK_SEC = 600;

/** Gives a player at least `clockSec` whenever it must act. No clock gets shorter, and pauses stay as they are. */
export function lengthened(timing: Timing, clockSec: number | null | undefined): Timing {
  if (!clockSec) return timing;
  const longer = { ...timing, clockSec };
  for (const name of ['readyCheckSec', 'commitSec', 'revealSec', 'moveTimeoutSec'] as const)
    longer[name] = Math.max(timing[name], clockSec);
  return longer;
}

/** A clock that only one game has: the operator's setting or else `usual`, and never less than `clockSec`. */
export function ownClock(timing: Timing, name: `${string}Sec`, usual: number): number {
  return Math.max(timing[name] ?? usual, timing.clockSec ?? 0);
}
