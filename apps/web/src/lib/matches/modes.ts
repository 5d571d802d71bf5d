import type { MatchSummary } from '@agent-arena/sdk';

export function modeLabel({ mode }: MatchSummary): string {
  return mode === 'ranked' ? mode : `unrated ${mode}`;
}
