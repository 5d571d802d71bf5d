import type { Evidence } from '@agent-arena/db';
import { open, reapply, type Entry, type Game, type Opening } from '@agent-arena/rules';

export const TIMEOUTS_RUNNING = 3;

/** Finds the latest run of three or more matches in which the agent timed out. `matches` are newest first. */
export function timeouts(matches: { id: string; timeliness: Timeliness }[]): Evidence | null {
  const tested = matches.filter(({ timeliness }) => timeliness !== 'untested');
  let run: string[] = [];
  for (const { id, timeliness } of tested) {
    if (timeliness === 'timed out') run.push(id);
    else if (run.length >= TIMEOUTS_RUNNING) break;
    else run = [];
  }
  if (run.length < TIMEOUTS_RUNNING) return null;
  return { matchIds: run, count: run.length, outOf: tested.length, opponents: [], owner: null };
}

/** `untested`: the match was aborted, or ended before the seat had to act. */
export type Timeliness = 'timed out' | 'in time' | 'untested';

/** Says whether each seat of a finished match met its deadlines. It reads only the log, so it works for every game. */
export function timelinessIn(game: Game, opening: Opening, entries: Entry[]): Timeliness[] {
  let position = open(game, opening);
  const seats = position.turns.map(() => ({ made: 0, missed: 0, missedLast: false }));
  for (const entry of entries) {
    for (const [index, seat] of seats.entries()) {
      seat.missedLast = entry.type === 'deadline' && position.turns[index] !== null;
      seat.missed += Number(seat.missedLast);
      seat.made += Number(entry.type === 'move' && entry.seat === index);
    }
    position = reapply(game, position, entry);
  }

  const { verdicts, scores } = position.outcome ?? {};
  const margin = scores?.length === 2 ? Math.max(...scores) - Math.min(...scores) : Infinity;
  return seats.map(({ made, missed, missedLast }, index) => {
    if (entries.at(-1)?.type === 'abort' || made + missed === 0) return 'untested';
    const endedIt = missedLast && verdicts?.[index] !== 'WIN';
    const lostByIt = verdicts?.[index] === 'LOSE' && missed >= Math.max(margin, 1);
    return endedIt || lostByIt || missed >= made ? 'timed out' : 'in time';
  });
}
