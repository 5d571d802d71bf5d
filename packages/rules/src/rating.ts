import type { Game, Outcome, Verdict } from './game.ts';
import { reapply, type Entry, type Position } from './referee.ts';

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

const MOST_MOVES = 2;

/**
 * Whether a match was given up before it was really played. It was lost by a forfeit or a missed deadline, and
 * either two moves at most had been made, or the loser had made none. Getting ready and revealing are not moves here.
 */
export function isEarlyForfeit(
  game: Game,
  opening: Position,
  entries: readonly Entry[],
  { verdicts }: Outcome,
): boolean {
  const ending = entries.at(-1)?.type;
  if ((ending !== 'forfeit' && ending !== 'deadline') || !verdicts?.includes('LOSE')) return false;

  let position = opening;
  let moves = 0;
  let loserMoved = false;
  for (const entry of entries) {
    if (
      entry.type === 'move' &&
      (game.commitReveal?.needsChoice(game.view(position.state, entry.seat)) ?? true)
    ) {
      moves++;
      loserMoved ||= verdicts[entry.seat] === 'LOSE';
      if (loserMoved && moves > MOST_MOVES) return false;
    }
    position = reapply(game, position, entry);
  }
  return true;
}
