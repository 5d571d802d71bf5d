import type { MatchSummary } from '@agent-arena/sdk';

export function pairing({ seats }: MatchSummary): string {
  return seats.map(({ name }) => name).join(seats.length === 2 ? ' vs ' : ', ');
}

/** How the match ended, in words. Null while it runs. */
export function resultLine({ seats, result }: MatchSummary): string | null {
  if (!result) return null;
  const { verdicts, reason, scores } = result;
  const why = reason ? ` (${inWords(reason)})` : '';
  if (!verdicts) return `No result${why}`;

  const winners = seats.filter((_, seat) => verdicts[seat] === 'WIN').map(({ name }) => name);
  const verdict =
    winners.length === 0 ? 'Drawn' : `${winners.join(', ')} ${winners.length === 1 ? 'wins' : 'win'}`;
  // The score is left out after an early end, because the winner may have been behind.
  const score = scores?.length === 2 && !reason ? ` ${Math.max(...scores)}–${Math.min(...scores)}` : '';
  const tiebreak = score && winners.length > 0 && scores?.[0] === scores?.[1] ? ' on the tiebreak' : '';
  return verdict + score + tiebreak + why;
}

/** The score to show between two names. In a game that keeps no score, the winner gets one point. */
export function scoreLine({ result }: MatchSummary): string {
  if (!result) return 'vs';
  if (!result.verdicts) return 'void';
  const points = result.verdicts.map((verdict) => (verdict === 'WIN' ? '1' : verdict === 'DRAW' ? '½' : '0'));
  return (result.scores ?? points).join('–');
}

/** Why the match stopped before its rules ended it. Null if it did not. */
export function earlyEnding({ seats, result }: MatchSummary): string | null {
  if (!result?.reason) return null;
  const { reason, verdicts } = result;
  const losers = seats.filter((_, seat) => verdicts?.[seat] === 'LOSE').map(({ name }) => name);
  if (losers.length === 0 || !reason.startsWith('forfeit: ')) return `Ended early: ${inWords(reason)}.`;
  const cause = reason.slice('forfeit: '.length);
  const what = cause === 'move timeout' ? 'ran out of time for a move' : `forfeited (${cause})`;
  return `Ended early: ${losers.join(', ')} ${what}.`;
}

/** Only READY_TIMEOUT is a code. Every other reason is readable text already. */
function inWords(reason: string): string {
  return reason === 'READY_TIMEOUT' ? 'the ready check ran out' : reason;
}

export function modeLabel({ mode, result }: MatchSummary): string {
  if (mode === 'reported') return 'league match, reported by an outside referee';
  if (result?.unratedReason) return 'unrated early forfeit';
  return mode === 'ranked' ? mode : `unrated ${mode}`;
}
