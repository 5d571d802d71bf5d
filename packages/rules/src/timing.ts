import { MANA_FORMAT } from '@agent-arena/games';
import type { Timing } from './game.ts';

/** For the clocks that a `Timing` may leave out. */
export const USUAL_CLOCKS = { speakSec: 30, voteSec: 120, manaRoundSec: 300, manaMatchSec: 1800 };

/** The longest clock that an unrated match may ask for. */
export const MAX_CLOCK_SEC = 600;

/** Gives a player at least `clockSec` whenever it must act. No clock gets shorter, and pauses stay. */
export function lengthened(timing: Timing, clockSec: number | null | undefined): Timing {
  if (!clockSec) return timing;
  const atLeast = (seconds: number): number => Math.max(seconds, clockSec);
  return {
    readyCheckSec: atLeast(timing.readyCheckSec),
    commitSec: atLeast(timing.commitSec),
    revealSec: atLeast(timing.revealSec),
    roundIntervalSec: timing.roundIntervalSec,
    moveTimeoutSec: atLeast(timing.moveTimeoutSec),
    speakSec: atLeast(timing.speakSec ?? USUAL_CLOCKS.speakSec),
    voteSec: atLeast(timing.voteSec ?? USUAL_CLOCKS.voteSec),
    manaRoundSec: atLeast(timing.manaRoundSec ?? USUAL_CLOCKS.manaRoundSec),
    // A round to spare, so that the match's clock cuts none short.
    manaMatchSec: Math.max(
      timing.manaMatchSec ?? USUAL_CLOCKS.manaMatchSec,
      clockSec * (MANA_FORMAT.maxRounds + 1),
    ),
  } satisfies Required<Timing>;
}
