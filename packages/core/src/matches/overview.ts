import type { Audience } from '@agent-arena/rules';
import type { MatchSummary } from '../answers/matches.ts';
import { iso } from '../runtime/clock.ts';
import type { Match } from './match.ts';
import { shareTokenOf } from './new-match.ts';
import { eloChange, narrationOf, summarise } from './summary.ts';

/** A match at one moment. A game with a narration adds its own fields in place of `view`. */
export interface MatchOverview {
  match: MatchSummary & { phaseDeadline: string | null };
  view?: unknown;
  /** Once the match has ended. */
  eloChanges?: Record<string, number>;
  shareUrl?: string;
}

export function overview(match: Match, audience: Audience, publicUrl: string): MatchOverview {
  const { row, result, position } = match;
  const view = match.view(audience);
  const changes = row.seats.flatMap(({ agentId }, seat): [string, number][] =>
    agentId ? [[agentId, eloChange(result, seat)]] : [],
  );
  return {
    match: { ...summarise(match), phaseDeadline: iso(position.deadline) },
    ...(narrationOf(match, view)?.detail(
      view,
      row.seats.map(({ name }) => name),
    ) ?? { view }),
    ...(result && {
      eloChanges: Object.fromEntries(changes),
      shareUrl: `${publicUrl}/s/${shareTokenOf(match.id)}`,
    }),
  };
}
