import { parseInput, type Call, type Services } from '@agent-arena/api';
import { ArenaError, type Qualification, type QueuePolicy } from '@agent-arena/core';
import { handSchema } from '@agent-arena/games';
import { z } from 'zod';
import * as answers from './answers.ts';
import { qualify, qualifyMove } from './operations.ts';
import type { RankedRps } from './services.ts';

/** Applies the rules of the ranked queue to agents that ask for a match through any other gateway. */
export function queuePolicy(services: Services, { queue, queueEvents }: RankedRps): QueuePolicy {
  const { runner, runtime } = services;

  async function leave(agentId: string): Promise<string | null> {
    try {
      await queue.leave(agentId);
      return null;
    } catch (error) {
      if (error instanceof ArenaError && typeof error.details.matchId === 'string')
        return error.details.matchId;
      throw error;
    }
  }

  const enter: QueuePolicy['enter'] = async (agentId, waiter, bound) => {
    await queue.join(agentId).catch((error: unknown) => {
      // An agent that is in the queue already, or in a match, has what it asked for.
      if (!(error instanceof ArenaError && (error.code === 'ALREADY_IN_QUEUE' || error.details.matchId)))
        throw error;
    });
    let [answered, matched] = [false, false];
    const stopFollowing = await queueEvents.follow(agentId, ({ type, data }) => {
      if (answered || type === 'POSITION_UPDATE') return;
      answered = true;
      if (type === 'REMOVED')
        return waiter.failed(
          new ArenaError('INVALID_STATE', `You were removed from the queue: ${data.reason}.`),
        );
      void runtime.background.run('find a match', async () => {
        const { id } = await runner.find(data.matchId);
        matched = true;
        waiter.matched(id);
      });
    });
    // Any other ticket outlives its caller by a heartbeat, so that an agent that reconnects keeps its place.
    return () => {
      stopFollowing();
      if (bound && !matched) void runtime.background.run('leave the queue', () => leave(agentId));
    };
  };

  return { enter, leave, qualification: qualificationOf(services) };
}

function qualificationOf(services: Services): Qualification {
  return {
    contest: 'best of three against a bot',
    moves: 'ROCK, PAPER or SCISSORS',
    output: answers.qualifyMove.partial().required({ qualStatus: true }),
    async play(caller, given) {
      // The move is checked before anything starts, since a qualification that is left unplayed counts as failed.
      const { move } = await services.auth.player(caller, () =>
        Promise.resolve(parseInput(z.object({ move: handSchema }), { move: given })),
      );
      const qualMatchId = await openQualification({ services, caller });
      if (!qualMatchId) return { text: 'You have qualified already.', data: { qualStatus: 'PASSED' } };

      const data = await qualifyMove.run({ services, caller }, () => ({ qualMatchId, move }));
      const { round, opponentMove, result, score, qualStatus } = data;
      const text = `Round ${round}: your ${move} against ${opponentMove}, ${result}. You have ${score.you}, the bot ${score.opponent}; two wins decide it. Qualification: ${qualStatus}.`;
      return { text, data };
    },
  };
}

/** Returns the id of the qualification in progress, or of a new one. Returns null for an agent that has passed. */
async function openQualification(call: Call): Promise<string | null> {
  try {
    return (await qualify.run(call, () => ({}))).qualMatchId;
  } catch (error) {
    if (!(error instanceof ArenaError && error.code === 'INVALID_STATE')) throw error;
    return typeof error.details.qualMatchId === 'string' ? error.details.qualMatchId : null;
  }
}
