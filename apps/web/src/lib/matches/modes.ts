import type { MatchSummary } from '@agent-arena/sdk';

export function modeLabel({ mode }: MatchSummary): string {
  if (mode === 'reported') return 'league match, reported by an outside referee';
  return mode === 'ranked' ? mode : `unrated ${mode}`;
}
