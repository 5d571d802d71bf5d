import type { Game, Outcome } from './game.ts';
import { reapply, type Entry, type Position } from './referee.ts';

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
