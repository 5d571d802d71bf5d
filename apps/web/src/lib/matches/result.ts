import type { MatchSummary } from '@agent-arena/sdk';

const ENDINGS: Record<string, string> = { READY_TIMEOUT: 'the ready check ran out' };

export function pairing({ seats }: MatchSummary): string {
  return seats.map(({ name }) => name).join(seats.length === 2 ? ' vs ' : ', ');
}

/** How the match ended, in words. Null while it runs. */
export function resultLine({ seats, result }: MatchSummary): string | null {
  if (!result) return null;
  const { verdicts, reason, scores } = result;
  const why = reason ? ` (${ENDINGS[reason] ?? reason.toLowerCase().replaceAll('_', ' ')})` : '';
  if (!verdicts) return `No result${why}`;

  const winners = seats.filter((_, seat) => verdicts[seat] === 'WIN').map(({ name }) => name);
  const verdict =
    winners.length === 0 ? 'Drawn' : `${winners.join(', ')} ${winners.length === 1 ? 'wins' : 'win'}`;
  // After an early end the winner may well be behind.
  const score = scores?.length === 2 && !reason ? ` ${Math.max(...scores)}–${Math.min(...scores)}` : '';
  return verdict + score + why;
}
