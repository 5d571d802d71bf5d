import type { TurnState } from '@agent-arena/core';
import type { SeatResult } from '@agent-arena/core/answers/matches';
import { ask, choicesOf, draw, quote, type Game } from '@agent-arena/rules';
import type { Seat } from './seats.ts';
import { callTo, type Answer } from './tool.ts';

const VERDICTS = { WIN: 'You won', LOSE: 'You lost', DRAW: 'It is a draw' };

export function rulesOf({ title, rules, commitReveal }: Game): string {
  const help = commitReveal ? ' Here you only choose: the server commits and reveals for you.' : '';
  return `Rules of ${title}: ${rules}${help}`;
}

export function listSeats(seats: readonly { name: string }[], own?: number): string {
  return seats.map(({ name }, index) => `seat ${index} is ${index === own ? 'you' : quote(name)}`).join(', ');
}

/** Describes the seat's turn, both as the native API's data and in words. */
export function describeTurn({ match, index }: Seat, state: TurnState): Answer {
  const { id: matchId, game } = match;
  const heading = `${state.status} in ${matchId} (${game.title}). You are seat ${index}.`;
  const common = { matchId, game: game.id, seat: index };

  if (state.status === 'YOUR_TURN') {
    const { view, legal, turn, msLeft } = state;
    const choices = legal ? null : choicesOf(game, view, legal);
    const asked = ask(game, view, legal);
    return {
      paragraphs: [heading, draw(game, view), `${asked}\nTime left: ${Math.floor(msLeft / 1000)} s.`],
      data: { ...common, ...state, ...(choices && { choices }), ask: asked },
      next: `${callTo('make_move', { matchId, turn, move: '<your move>' })}.`,
    };
  }

  const view = match.view(index);
  const data = { ...common, ...state, view, legal: [] };
  if (state.status === 'FINISHED')
    return {
      paragraphs: [heading, draw(game, view), verdictOf(state.result)],
      data,
      next: 'nothing; this match is over.',
    };
  return {
    paragraphs: [heading, draw(game, view), 'There is nothing for you to choose yet.'],
    data,
    next: `${callTo('wait_for_turn', { matchId })} now: your clock may start at any moment.`,
  };
}

/** Puts a note before an answer. */
export function withNote(note: string, answer: Answer): Answer {
  return { ...answer, paragraphs: [note, ...answer.paragraphs], data: { ...answer.data, note } };
}

function verdictOf({ verdict, reason, scores, elo, eloChange, unratedReason }: SeatResult): string {
  return [
    `${verdict ? VERDICTS[verdict] : 'The match is void'}${reason ? ` (${reason})` : ''}.`,
    ...(scores ? [`Scores by seat: ${scores.join(', ')}.`] : []),
    elo === null
      ? 'It was not rated.'
      : `Your rating is now ${elo} (${eloChange < 0 ? '' : '+'}${eloChange}).`,
    ...(unratedReason ? [unratedReason] : []),
  ].join(' ');
}
