import type { MatchResult, MatchRow } from '@agent-arena/db';
import type { Entry } from '@agent-arena/rules';
import type { SeatResult, YourTurn } from '../answers/matches.ts';
import { iso, type Cancel } from '../runtime/clock.ts';
import type { Match } from './match.ts';
import { eloChange, unrated, winnerId, winningSeat } from './summary.ts';

export type TurnState = YourTurn | { status: 'WAITING' } | { status: 'FINISHED'; result: SeatResult };

export function turnOf(match: Match, seat: number, now: number): TurnState {
  if (match.result)
    return { status: 'FINISHED', result: resultFor(match.row, match.result, seat, match.view(seat)) };
  const { turns, deadline } = match.position;
  const turn = turns[seat] ?? null;
  if (turn === null || deadline === null) return { status: 'WAITING' };
  const view = match.view(seat);
  const yours: YourTurn = {
    status: 'YOUR_TURN',
    turn,
    seat,
    view,
    legal: match.legal(seat),
    deadline: iso(deadline),
    msLeft: Math.max(0, deadline - now),
  };
  return match.row.seats[seat]?.agentId ? yours : { ...yours, ...match.pictureOf(view) };
}

/** Calls `listener` for the seat's open turn, if it has one, then for each new turn or deadline, and at the end. */
export function onTurn(match: Match, seat: number, listener: () => void): Cancel {
  let told: number | null = null;
  const check = (entry?: Entry): void => {
    const turn = match.position.turns[seat] ?? null;
    const fresh = turn !== null && (turn !== told || entry?.type === 'extension');
    told = turn;
    if (fresh || match.result) listener();
  };
  const cancel = match.follow(check);
  check();
  return cancel;
}

export function resultFor(row: MatchRow, result: MatchResult, seat: number, view: unknown): SeatResult {
  return {
    matchId: row.id,
    game: row.game,
    seat,
    verdict: result.verdicts?.[seat] ?? null,
    winner: winnerId(row.seats, result),
    winnerSeat: winningSeat(result),
    verdicts: result.verdicts,
    reason: result.reason,
    scores: result.scores ?? null,
    elo: result.ratings?.[seat]?.after ?? null,
    eloChange: eloChange(result, seat),
    ...unrated(result),
    view,
  };
}
