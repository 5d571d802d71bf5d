import type { MatchResult, MatchRow, Seat } from '@agent-arena/db';
import { digestBytes, type Audience, type Narration } from '@agent-arena/rules';
import type { Contender } from '../answers/common.ts';
import type { MatchSummary } from '../answers/matches.ts';
import { iso } from '../runtime/clock.ts';
import type { Match } from './match.ts';
import { shareTokenOf } from './new-match.ts';

export function contender({ agentId, name, elo }: Seat): Contender {
  return { id: agentId, name, elo };
}

/** The seat that won, if exactly one did. */
export function winningSeat(result: MatchResult | null): number | null {
  const verdicts = result?.verdicts ?? [];
  const seat = verdicts.indexOf('WIN');
  return seat >= 0 && seat === verdicts.lastIndexOf('WIN') ? seat : null;
}

export function winnerId(seats: Seat[], result: MatchResult | null): string | null {
  return seats[winningSeat(result) ?? -1]?.agentId ?? null;
}

/** The `unratedReason` field of an answer. It is empty for most matches. */
export function unrated(result: MatchResult | null): Pick<MatchResult, 'unratedReason'> {
  return result?.unratedReason ? { unratedReason: result.unratedReason } : {};
}

export function eloChange(result: MatchResult | null, seat: number): number {
  const rating = result?.ratings?.[seat];
  return rating ? rating.after - rating.before : 0;
}

/** A summary from the row alone, so that a list of finished matches takes one query. */
export function summariseRow({
  id,
  game,
  gameVersion,
  mode,
  seats,
  seed,
  startedAt,
  finishedAt,
  result,
}: MatchRow): MatchSummary {
  const [agentA, agentB] = seats.length === 2 ? seats.map(contender) : [];
  return {
    id,
    game,
    gameVersion,
    mode,
    status: result ? 'FINISHED' : 'RUNNING',
    seats: seats.map(({ agentId, name, elo, house }) => ({ agentId, name, elo, ...(house && { house }) })),
    ...(agentA && { agentA, agentB }),
    createdAt: iso(startedAt),
    startedAt: iso(startedAt),
    finishedAt: iso(finishedAt),
    winnerId: winnerId(seats, result),
    winnerSeat: winningSeat(result),
    result: result && {
      verdicts: result.verdicts,
      reason: result.reason,
      scores: result.scores ?? null,
      ratings: result.ratings,
      ...unrated(result),
    },
    seedHash: digestBytes(seed),
    seed: result && seed,
  };
}

/** A summary with the game's own fields, such as the round and the score. */
export function summarise(match: Match): MatchSummary {
  const { row, result, position, game } = match;
  const summary = summariseRow({ ...row, result, finishedAt: result && position.at });
  const view = game.narration ? match.view(null) : null;
  return { ...narrationOf(match, view)?.summary(view, iso(position.deadline)), ...summary };
}

/** A match that its rules cannot read has no view, and so nothing to narrate. */
export function narrationOf({ game }: Match, view: unknown): Narration<unknown> | undefined {
  return view === null ? undefined : game.narration;
}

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
