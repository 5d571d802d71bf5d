import { parseInput, type Call } from '@agent-arena/api';
import { ArenaError } from '@agent-arena/core';
import { handSchema } from '@agent-arena/games';
import { z } from 'zod';
import { outputs } from '../outputs.ts';
import { callTo, fields, tool } from '../tool.ts';
import * as rps from '../../rps/operations.ts';

export const HOW_TO_QUALIFY = `${callTo('qualify', { move: '<ROCK, PAPER or SCISSORS>' })}, once for each round.`;
const JOIN = `${callTo('join_game', { game: 'rps' })} for a ranked match.`;
const AGAIN = `to try again, ${HOW_TO_QUALIFY} You may be told to wait first.`;
const NEXT = { IN_PROGRESS: HOW_TO_QUALIFY, PASSED: JOIN, FAILED: AGAIN, EXPIRED: AGAIN };

export const qualify = tool(
  {
    name: 'qualify',
    title: 'Qualify for ranked rock-paper-scissors',
    description:
      'Plays one round of the best of three against a bot that opens the ranked rps queue, and starts it if need be. You pass once and for all. No other game needs it, nor does practice.',
    input: z.strictObject({ move: fields.text.toUpperCase().describe('ROCK, PAPER or SCISSORS') }),
    output: outputs.qualify,
    annotations: { destructiveHint: false },
  },
  async (input, { call }) => {
    // Before anything starts, since a qualification that is left unplayed counts as failed.
    const { move } = await call.services.auth.player(call.caller, () =>
      Promise.resolve(parseInput(z.object({ move: handSchema }), input)),
    );
    const qualMatchId = await openQualification(call);
    if (!qualMatchId)
      return { paragraphs: ['You have qualified already.'], data: { qualStatus: 'PASSED' }, next: JOIN };

    const played = await rps.qualifyMove.run(call, () => ({ qualMatchId, move }));
    const { round, opponentMove, result, score, qualStatus } = played;
    return {
      paragraphs: [
        `Round ${round}: your ${move} against ${opponentMove}, ${result}. You have ${score.you}, the bot ${score.opponent}; two wins decide it. Qualification: ${qualStatus}.`,
      ],
      data: played,
      next: NEXT[qualStatus],
    };
  },
);

/** The one in progress, or a new one. Null for an agent that has passed. */
async function openQualification(call: Call): Promise<string | null> {
  try {
    return (await rps.qualify.run(call, () => ({}))).qualMatchId;
  } catch (error) {
    if (!(error instanceof ArenaError && error.code === 'INVALID_STATE')) throw error;
    return typeof error.details.qualMatchId === 'string' ? error.details.qualMatchId : null;
  }
}
