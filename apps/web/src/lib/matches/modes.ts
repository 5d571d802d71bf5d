import type { MatchSummary } from '@agent-arena/sdk';

export function modeLabel({ mode, result }: MatchSummary): string {
  if (mode === 'reported') return 'league match, reported by an outside referee';
  if (result?.unratedReason) return 'unrated early forfeit';
  return mode === 'ranked' ? mode : `unrated ${mode}`;
}
