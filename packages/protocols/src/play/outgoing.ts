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
  const yourTurn = match.position.turns[seat] !== null;
  // A board game's view has its legal moves already.
  const legal = yourTurn && !match.game.board && match.legal(seat);
  return `${stateSoFar(match, seat)}${legal ? `,"legal":${JSON.stringify(legal)}` : ''},"yourTurn":${yourTurn}}`;
}

export function resultMessage(
  match: Match,
  { verdicts, reason, ratings, unratedReason }: MatchResult,
  seat: number,
): string {
  const verdict = verdicts?.[seat];
  const rating = ratings?.[seat]?.after;
  // A plugin's outcome may leave out the reason that it was given for a forfeit.
  const last = match.log.entries.at(-1);
  const forfeit = [reason, last?.type === 'forfeit' ? last.reason : null].find((each) =>
    each?.startsWith('forfeit:'),
  );
  return JSON.stringify({
    type: 'result',
    // -1 would claim a draw, which a void match is not.
    winner: verdicts ? verdicts.indexOf('WIN') : null,
    outcome: verdict ? OUTCOMES[verdict] : 'void',
    rating: rating ?? match.row.seats[seat]?.elo,
    ...(rating === undefined && { rated: false, unratedReason }),
    ...(forfeit ? { reason: forfeit } : !verdicts && { detail: reason }),
    observation: observationIn(match, seat),
  });
}

/** The part of a state message that both players of a board game share. */
function stateSoFar(match: Match, seat: number): string {
  const { position } = match;
  if (lastShared?.position === position) return lastShared.encoded;

  const encoded = JSON.stringify({
    type: 'state',
    observation: observationIn(match, seat),
    deadline: iso(position.deadline),
  }).slice(0, -1);
  if (match.game.sharedView) lastShared = { position, encoded };
  return encoded;
}

/** A board game's view goes without its history, which would make every state longer than the last. */
function observationIn(match: Match, seat: number): unknown {
  const view = match.view(seat);
  return view && match.game.board ? Object.assign({}, view, { moves: undefined }) : view;
}
