import type { TurnState } from '@agent-arena/core';
import { clockSec, id, ofMatch } from '../fields.ts';
import { operation } from '../operation.ts';
import { streaming } from '../stream.ts';
import { againstHouse, answer, ofGame, sendTurns, storeMove } from './play.ts';

const ofSeat = ofMatch.extend({ token: id });

export const start = operation(
  {
    summary: 'Begin a game against the house, with no account',
    access: 'anybody',
    input: ofGame.extend({ ...againstHouse, clockSec }),
  },
  (request, { practice }, { caller }) => practice.start(caller.address, request),
);

export const turns = streaming<TurnState>()(
  { summary: "The guest's open turn, each later one, and the result", access: 'anybody', input: ofSeat },
  async (input, { practice, runtime }, sink) => {
    const { match, seat } = await practice.seat(input);
    return sendTurns(match, seat, runtime.clock, sink);
  },
);

export const move = operation(
  { summary: "Answer the guest's turn", access: 'anybody', input: ofSeat.extend(answer) },
  async (input, { practice }) => {
    const { match, seat } = await practice.seat(input);
    return storeMove(match, seat, input);
  },
);

export const resign = operation(
  { summary: 'Give up a practice game', access: 'anybody', input: ofSeat },
  async (input, { practice }) => {
    const { match, seat } = await practice.seat(input);
    await match.forfeit(seat, 'resigned');
  },
);
