import type { MatchMode, MatchResult, MatchRow, RatingChange, Seat } from '@agent-arena/db';
import { digestBytes, type Narration, type Verdict } from '@agent-arena/rules';
import { iso } from '../runtime/clock.ts';
import type { Match } from './match.ts';

export interface Contender {
  /** Null for a house bot or a guest. */
  id: string | null;
  name: string;
  elo: number | null;
}

export type PublicSeat = Pick<Seat, 'agentId' | 'name' | 'elo' | 'house'>;

export interface MatchSummary {
  id: string;
  game: string;
  /** The version of the game's rules that the match is played under. */
  gameVersion: number;
  mode: MatchMode;
  status: 'RUNNING' | 'FINISHED';
  seats: PublicSeat[];
  /** In two-seat games. */
  agentA?: Contender;
  agentB?: Contender;
  /** The same as `startedAt`: a match starts when it is created. */
  createdAt: string;
  startedAt: string;
  finishedAt: string | null;
  /** Null if nobody won, or the winner is not an agent. */
  winnerId: string | null;
  /** Null unless exactly one seat has won. */
  winnerSeat: number | null;
  result: {
    verdicts: Verdict[] | null;
    reason: string | null;
    scores: number[] | null;
    ratings: RatingChange[] | null;
    /** Why a ranked match that had a winner was not rated. */
    unratedReason?: string;
  } | null;
  seedHash: string;
  /** Secret until the match ends. */
  seed: string | null;
}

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
