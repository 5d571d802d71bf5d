import { iso, type Match } from '@agent-arena/core';
import type { MatchResult } from '@agent-arena/db';
import type { Position } from '@agent-arena/rules';

const OUTCOMES = { WIN: 'win', LOSE: 'loss', DRAW: 'draw' } as const;
/** The two players of a match are told one straight after the other. */
let lastShared: { position: Position; encoded: string } | undefined;

export function errorMessage(error: string): string {
  return JSON.stringify({ type: 'error', error });
}

export function queuedMessage(game: string): string {
  return JSON.stringify({ type: 'queued', game });
}

export function helloMessage({ id, game, row }: Match, seat: number): string {
  const opponent = row.seats[1 - seat]?.agentId ?? 'house';
  return JSON.stringify({ type: 'hello', player: seat, game: game.id, opponent, matchId: id });
}

export function stateMessage(match: Match, seat: number): string {
  return `${stateSoFar(match, seat)},"yourTurn":${match.position.turns[seat] !== null}}`;
}

export function resultMessage(
  match: Match,
  { verdicts, reason, ratings, unratedReason }: MatchResult,
  seat: number,
): string {
  const verdict = verdicts?.[seat];
  const rating = ratings?.[seat]?.after;
  return JSON.stringify({
    type: 'result',
    // -1 would claim a draw, which a void match is not.
    winner: verdicts ? verdicts.indexOf('WIN') : null,
    outcome: verdict ? OUTCOMES[verdict] : 'void',
    rating: rating ?? match.row.seats[seat]?.elo,
    ...(rating === undefined && { rated: false, unratedReason }),
    ...(reason?.startsWith('forfeit:') ? { reason } : !verdicts && { detail: reason }),
    observation: observationIn(match.view(seat)),
  });
}

/** A state message but for its last field. */
function stateSoFar(match: Match, seat: number): string {
  const { position } = match;
  if (lastShared?.position === position) return lastShared.encoded;
  const view = match.view(seat);
  const encoded = JSON.stringify({
    type: 'state',
    observation: observationIn(view),
    deadline: iso(position.deadline),
  }).slice(0, -1);
  // A board game's view is not told who is looking, so it is the same for both players.
  if (isBoardView(view) && match.game.view.length === 1) lastShared = { position, encoded };
  return encoded;
}

function isBoardView(view: unknown): view is object {
  return typeof view === 'object' && view !== null && 'moves' in view;
}

/** Without the history, which would make every state longer than the last. */
function observationIn(view: unknown): unknown {
  return isBoardView(view) ? Object.assign({}, view, { moves: undefined }) : view;
}
