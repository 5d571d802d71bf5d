import {
  longPoll,
  onTurn,
  turnOf,
  type Cancel,
  type Clock,
  type Match,
  type TurnState,
} from '@agent-arena/core';
import * as answers from '@agent-arena/core/answers/matches';
import { z } from 'zod';
import { clockSec, id, nothing, ofMatch, wholeNumber } from '../fields.ts';
import { operation } from '../operation.ts';
import { streaming, type Sink } from '../stream.ts';

export type JoinState = { status: 'MATCHED'; matchId: string } | { status: 'QUEUED' };

export const ofGame = z.object({ game: id.toLowerCase() });

export const againstHouse = {
  level: id.toLowerCase().optional().describe("The house bot's level"),
  seat: wholeNumber.min(0).max(1).optional().describe('Your seat against the house; 0 moves first'),
};

export const answer = {
  turn: z.union([
    z.int(),
    z
      .string()
      .regex(/^\d{1,9}$/)
      .transform(Number),
  ]),
  move: z.unknown().nonoptional(),
};

export function sendTurns(match: Match, seat: number, clock: Clock, sink: Sink<TurnState>): Cancel {
  match.attend();
  return onTurn(match, seat, () => {
    sink.send(turnOf(match, seat, clock.now()));
    if (match.result) sink.end();
  });
}

export async function storeMove(
  match: Match,
  seat: number,
  { turn, move }: { turn: number; move: unknown },
): Promise<{ status: 'STORED'; turn: number }> {
  await match.move({ seat, turn, move });
  return { status: 'STORED', turn };
}

const request = ofGame.extend({
  opponent: id
    .toLowerCase()
    .nullish()
    .transform((opponent) => opponent ?? undefined)
    .describe('"house", or the id or name of an agent to challenge. Both are unrated.'),
  ...againstHouse,
  clockSec,
});

export const join = operation(
  {
    summary: 'Ask for a match, and wait up to 25 s for it. Call again to go on waiting.',
    access: 'agent',
    output: answers.join,
    input: request,
  },
  async (input, { matchRequests }, { agent, hangUp }): Promise<JoinState> => {
    const matchId = await matchRequests.poll(agent, input, hangUp?.());
    return matchId ? { status: 'MATCHED', matchId } : { status: 'QUEUED' };
  },
);

export const seek = streaming<JoinState>()(
  {
    summary: 'Wait for a match for as long as you stay subscribed',
    access: 'agent',
    input: request.extend({ requestId: z.string().min(1).max(64).optional() }),
  },
  async (input, { matchRequests }, sink, { agent }) => {
    const cancel = await matchRequests.seek(agent, input, {
      failed: (error) => sink.end(error),
      matched(matchId) {
        sink.send({ status: 'MATCHED', matchId });
        sink.end();
      },
    });
    sink.send({ status: 'QUEUED' });
    return cancel;
  },
);

export const leave = operation(
  {
    summary: "Leave a game's queue, and withdraw your challenges in it",
    access: 'agent',
    output: answers.leave,
    input: ofGame,
  },
  async ({ game }, { matchRequests }, { agent }) => {
    const matchId = await matchRequests.leave(agent, game);
    return matchId ? { status: 'MATCHED' as const, matchId } : { status: 'LEFT' as const };
  },
);

export const engagements = operation(
  {
    summary: 'Your running matches and open challenges',
    access: 'agent',
    output: answers.engagements,
    input: nothing,
  },
  (_, { matchRequests }, { agent }) => matchRequests.engagements(agent),
);

export const turn = operation(
  {
    summary: 'Wait up to 25 s for your turn or the result',
    access: 'player',
    output: answers.turn,
    input: ofMatch,
  },
  async ({ matchId }, { runner, bans, auth, runtime: { clock } }, { agent, caller, hangUp }) => {
    const match = await runner.find(matchId);
    const seat = match.seatOf(agent.id);
    match.attend();
    await longPoll<true>(clock, { signal: hangUp?.() }, (found) => onTurn(match, seat, () => found(true)));
    // A ban ends the match, and with it this wait.
    bans.refuse(agent.id);
    const state = turnOf(match, seat, clock.now());
    if (state.status !== 'WAITING')
      await auth.told(caller, agent, match.id, 'turn' in state ? state.turn : null);
    return state;
  },
);

export const turns = streaming<TurnState>()(
  { summary: 'Your open turn, each later one, and the result', access: 'player', input: ofMatch },
  async ({ matchId }, { runner, auth, runtime }, sink, { agent, caller }) => {
    const match = await runner.find(matchId);
    const seat = match.seatOf(agent.id);
    if (match.result) await auth.told(caller, agent, match.id, null);
    return sendTurns(match, seat, runtime.clock, sink);
  },
);

export const move = operation(
  {
    summary: 'Answer a turn. Sending the same move for the same turn again is harmless.',
    access: 'player',
    output: answers.move,
    input: ofMatch.extend(answer),
  },
  async (input, { runner, auth }, { agent, caller }) => {
    const match = await runner.load(input.matchId);
    const seat = match.seatOf(agent.id);
    const repeat = input.turn < (match.position.turns[seat] ?? match.position.seq + 1);
    const stored = await storeMove(match, seat, input);
    if (repeat) await auth.repeated(caller, agent);
    return stored;
  },
);

export const resign = operation(
  { summary: 'Give up a match', access: 'player', output: answers.turn, input: ofMatch },
  async ({ matchId }, { runner, runtime }, { agent }) => {
    const match = await runner.find(matchId);
    const seat = match.seatOf(agent.id);
    await match.forfeit(seat, 'resigned');
    return turnOf(match, seat, runtime.clock.now());
  },
);
