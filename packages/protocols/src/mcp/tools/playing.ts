import { operations, type Call } from '@agent-arena/api';
import { ArenaError } from '@agent-arena/core';
import { choicesOf, readChoice } from '@agent-arena/rules';
import { z } from 'zod';
import { withNote, describeTurn } from '../describe.ts';
import { outputs } from '../outputs.ts';
import { rawMove, type Seat } from '../seats.ts';
import { fields, refusal, tool, type Answer } from '../tool.ts';
import { answerBy, nextTurn, seatIn, turnNow } from '../turns.ts';

const { play } = operations;
const { matchId } = fields;
const MAX_MOVE_LENGTH = 2000;
const REFUSED_MOVES = ['INVALID_MOVE', 'NOT_YOUR_TURN', 'MATCH_OVER'];

export const waitForTurn = tool(
  {
    name: 'wait_for_turn',
    title: 'Wait for your turn',
    description:
      'Waits up to 25 s for your turn or the result, and shows the position. Call it again while the status is WAITING. On your turn it answers at once.',
    input: z.strictObject({ matchId }),
    output: outputs.turn,
    annotations: { destructiveHint: false, idempotentHint: true },
  },
  async (input, context) => {
    const until = answerBy(context.call);
    const seat = await seatIn(context, input.matchId);
    return describeTurn(seat, await nextTurn(context.call, seat, until));
  },
);

export const makeMove = tool(
  {
    name: 'make_move',
    title: 'Make a move',
    description:
      'Plays your move, then waits up to 25 s for your next turn or the result. An illegal move is refused with the legal ones, and you may try again while your clock runs.',
    input: z.strictObject({
      matchId,
      // The move is listed as text, but a number or an object is accepted too.
      move: z
        .preprocess(
          (move) => (typeof move === 'string' ? move : JSON.stringify(move)),
          z.string().max(MAX_MOVE_LENGTH),
        )
        .describe('The move as the last answer asked for it, such as "4", "e2e4", "ROCK" or a description'),
      turn: fields.whole
        .optional()
        .describe(
          'The turn that you are answering. With it, a repeated call is never played as your next move.',
        ),
    }),
    output: outputs.turn,
    annotations: { destructiveHint: false },
  },
  async ({ move, turn, ...input }, context) => {
    const { call } = context;
    const until = answerBy(call);
    const seat = await seatIn(context, input.matchId);
    if (turn !== undefined && hasAnswered(seat, turn)) {
      const note = `You have answered turn ${turn} already, and that move stands. This call played nothing.`;
      return withNote(note, describeTurn(seat, await nextTurn(call, seat, until)));
    }
    try {
      await choose(call, seat, move, turn);
    } catch (error) {
      if (error instanceof ArenaError && REFUSED_MOVES.includes(error.code))
        return refused(call, seat, error);
      throw error;
    }
    return withNote('Your move is stored.', describeTurn(seat, await nextTurn(call, seat, until)));
  },
);

export const resign = tool(
  {
    name: 'resign',
    title: 'Resign',
    description: 'Gives up a match, which counts as a loss.',
    input: z.strictObject({ matchId }),
    output: outputs.turn,
    annotations: { destructiveHint: true },
  },
  async (input, context) => {
    const seat = await seatIn(context, input.matchId);
    if (seat.match.result)
      return withNote(
        'The match had ended already.',
        describeTurn(seat, await play.turn.run(context.call, () => input)),
      );
    return withNote(
      'You have resigned.',
      describeTurn(seat, await play.resign.run(context.call, () => input)),
    );
  },
);

function hasAnswered({ match, index }: Seat, turn: number): boolean {
  return match.log.entries.some(
    (entry) => entry.type === 'move' && entry.seat === index && entry.turn === turn,
  );
}

async function choose(call: Call, seat: Seat, answer: string, turn: number | undefined): Promise<void> {
  const { id, game } = seat.match;
  // This runs inside `auth.player`, so that these refusals count against the rate limit as the operation's own do.
  const input = await call.services.auth.player(call.caller, () => {
    const state = turnNow(call, seat);
    if (state.status === 'FINISHED') throw new ArenaError('MATCH_OVER', 'This match has ended.');
    if (state.status === 'WAITING') throw new ArenaError('NOT_YOUR_TURN', 'It is not your turn.');
    if (turn !== undefined && turn !== state.turn)
      throw new ArenaError('NOT_YOUR_TURN', `Turn ${turn} is not open. Your open turn is ${state.turn}.`);
    const move = rawMove(seat, state.view, readChoice(game, state.view, state.legal, answer));
    return Promise.resolve({ matchId: id, turn: state.turn, move });
  });
  await play.move.run(call, () => input);
}

/** Gives the refusal, followed by all that the model needs to try again. */
function refused(call: Call, seat: Seat, { code, message, details }: ArenaError): Answer {
  const state = turnNow(call, seat);
  const legal = state.status === 'YOUR_TURN' ? choicesOf(seat.match.game, state.view, state.legal) : null;
  const error = refusal(
    new ArenaError(code, `${message} Nothing was played.`, { ...details, ...(legal && { legal }) }),
  );
  const { paragraphs, data, next } = describeTurn(seat, state);
  return {
    ...error,
    paragraphs: [...error.paragraphs, ...paragraphs],
    data: { ...data, ...error.data },
    next,
  };
}
