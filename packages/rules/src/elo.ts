import type { Outcome, Verdict } from './game.ts';

export const INITIAL_ELO = 1500;
const K = 32;
const ACTUAL: Record<Verdict, number> = { WIN: 1, DRAW: 0.5, LOSE: 0 };

/** A void match changes ratings only by its penalties. */
export function isRated(mode: string, { verdicts, penalties }: Outcome): boolean {
  return mode === 'ranked' && (verdicts !== null || penalties !== undefined);
}

/** Each seat's rating after a match. With more than two seats, a seat plays the others' average. */
export function eloAfter(before: readonly number[], outcome: Outcome): number[] {
  const total = before.reduce((sum, elo) => sum + elo, 0);
  return before.map((elo, seat) => {
    const verdict = outcome.verdicts?.[seat];
    const opposition = (total - elo) / (before.length - 1);
    const expected = 1 / (1 + 10 ** ((opposition - elo) / 400));
    const played = verdict ? Math.round(elo + K * (ACTUAL[verdict] - expected)) : elo;
    return played - (outcome.penalties?.[seat] ?? 0);
  });
}
