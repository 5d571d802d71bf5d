import { operations } from '@agent-arena/api';
import { ArenaError } from '@agent-arena/core';
import type { Engagements, MatchSummary } from '@agent-arena/core/answers/matches';
import { MAX_CLOCK_SEC } from '@agent-arena/rules';
import { z } from 'zod';
import { withNote, listSeats, rulesOf, describeTurn } from '../describe.ts';
import { outputs } from '../outputs.ts';
import { callTo, fields, tool, type Answer, type ToolContext } from '../tool.ts';
import { answerBy, nextTurn, seatIn } from '../turns.ts';
import { notQualified } from './qualify.ts';

const { play } = operations;
const HOUSE = 'house';
/** The clock for practice and challenges, unless the model asks for another. */
const MODEL_CLOCK_SEC = 120;

const request = z.strictObject({
  game: fields.game,
  opponent: fields.text
    .toLowerCase()
    .optional()
    .describe(
      '"house" to practise at once, or an agent\'s name or id to challenge it or to accept its challenge; both are unrated. Leave it out for the ranked queue, whose clocks are short and fixed.',
    ),
  level: fields.text
    .toLowerCase()
    .optional()
    .describe('Against the house: one of its levels, such as "easy"'),
  seat: fields.whole.optional().describe('Against the house: your seat, 0 (moves first) or 1'),
  clockSec: fields.whole
    .optional()
    .describe(
      `With an opponent: seconds for each move, up to ${MAX_CLOCK_SEC}. The default is ${MODEL_CLOCK_SEC}.`,
    ),
});
type Request = z.output<typeof request>;

export const joinGame = tool(
  {
    name: 'join_game',
    title: 'Join a game',
    description:
      'Finds a match, gives the rules, and waits for your first turn, up to 25 s in all. Call it again while the status is QUEUED. While the match runs, the same call returns to it and starts no other.',
    input: request,
    output: outputs.join,
    annotations: { destructiveHint: false },
  },
  async (asked, context) => {
    const { call, agent } = context;
    const opponent = asked.opponent === HOUSE ? HOUSE : await call.services.agents.idOf(asked.opponent);
    const input = { ...asked, opponent };
    const until = answerBy(call);
    const { matches, challenges } = await play.engagements.run(call, () => ({}));
    const running = matches.find((match) => !match.bound && answers(match, input));
    if (running) {
      await call.services.tickets.collect(agent.id, running.id);
      return enter(context, running.id, until, 'You are in this match already, so no other was started');
    }

    try {
      const state = await play.join.run(call, () => ({ ...input, clockSec: clockFor(input, challenges) }));
      return state.status === 'MATCHED'
        ? await enter(context, state.matchId, until)
        : queued(input, agent.id);
    } catch (error) {
      const qualification = call.services.matchRequests.policies.get(input.game)?.qualification;
      const unqualified =
        error instanceof ArenaError && error.code === 'NOT_QUALIFIED' && !error.details.retryAfter;
      if (qualification && unqualified) return notQualified(qualification);
      throw error;
    }
  },
);

export const leaveQueue = tool(
  {
    name: 'leave_queue',
    title: 'Stop waiting for a match',
    description: "After QUEUED: leaves a game's queue, and withdraws your challenges in it.",
    input: z.strictObject({ game: fields.game }),
    output: outputs.leave,
    annotations: { destructiveHint: false, idempotentHint: true },
  },
  async (input, context) => {
    const until = answerBy(context.call);
    const state = await play.leave.run(context.call, () => input);
    if (state.status === 'MATCHED') return enter(context, state.matchId, until, 'It is too late to leave');
    return { paragraphs: [`LEFT: you are not waiting for a match of ${input.game}.`], data: state };
  },
);

/** Whether the match is what this request asks for. */
function answers({ game, mode, seats }: MatchSummary, { opponent, ...wanted }: Request): boolean {
  if (game !== wanted.game) return false;
  if (!opponent) return mode === 'ranked' || mode === 'league';
  if (opponent === HOUSE) return mode === 'practice';
  return mode === 'challenge' && seats.some(({ agentId }) => agentId === opponent);
}

/** An open challenge's clock wins over the default, and the opponent's challenge wins over the caller's. */
function clockFor(
  { game, opponent, clockSec }: Request,
  challenges: Engagements['challenges'],
): number | undefined {
  if (clockSec !== undefined || !opponent) return clockSec;
  const open = challenges.filter((challenge) => challenge.game === game);
  const [theirs, ours] = [open.find(({ from }) => from === opponent), open.find(({ to }) => to === opponent)];
  return theirs?.clockSec ?? ours?.clockSec ?? MODEL_CLOCK_SEC;
}

function queued(input: Request, agentId: string): Answer {
  const cause = input.opponent
    ? `your challenge is open. It begins when they join ${input.game} with opponent "${agentId}".`
    : 'no opponent has come yet. With opponent "house" you could practise at once.';
  return {
    paragraphs: [`QUEUED: ${cause}`],
    data: { matchId: null, game: input.game, status: 'QUEUED', view: null, legal: [] },
    next: `${callTo('join_game', input)} now to keep your place, or ${callTo('leave_queue', { game: input.game })}.`,
  };
}

/** Gives the first answer of a match, which is the only one that includes the rules. */
async function enter(
  context: ToolContext,
  matchId: string,
  until: number,
  lead = 'You have a match',
): Promise<Answer> {
  const seat = await seatIn(context, matchId);
  const { game, row } = seat.match;
  const answer = describeTurn(seat, await nextTurn(context.call, seat, until));
  const rules = rulesOf(game);
  return withNote(`${lead} (${row.mode}): ${listSeats(row.seats, seat.index)}.`, {
    ...answer,
    paragraphs: [rules, ...answer.paragraphs],
    data: { ...answer.data, rules },
  });
}
