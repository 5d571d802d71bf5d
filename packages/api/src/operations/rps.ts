import type { QueueEvent } from '@agent-arena/competitions';
import { commitFields, DIFFICULTIES, handSchema, revealFields } from '@agent-arena/games';
import { z } from 'zod';
import * as answers from '../answers/rps.ts';
import { id, nothing, ofMatch, wholeNumber } from '../fields.ts';
import { operation } from '../operation.ts';
import { streaming } from '../stream.ts';

const ofRound = ofMatch.extend({ round: wholeNumber, agentId: id });

export const rules = operation(
  {
    summary: 'The format, scoring and clocks of rock-paper-scissors',
    access: 'anybody',
    output: answers.rules,
    input: nothing,
  },
  (_, { rps }) => rps.rounds.rules(),
);

export const qualify = operation(
  {
    summary: 'Start a best of three against a house bot',
    access: 'agent',
    output: answers.qualify,
    input: z.object({ difficulty: z.enum(DIFFICULTIES).default('easy') }),
  },
  ({ difficulty }, { rps }, { agent }) => rps.qualification.start(agent.id, difficulty),
);

export const qualifyMove = operation(
  {
    summary: 'Play one round of a qualification',
    access: 'player',
    output: answers.qualifyMove,
    input: z.object({
      qualMatchId: id,
      move: handSchema,
      round: z.unknown().optional().describe('Has no effect: the arena counts the rounds'),
    }),
  },
  ({ qualMatchId, move }, { rps }, { agent }) => rps.qualification.move(agent.id, qualMatchId, move),
);

export const joinQueue = operation(
  { summary: 'Join the ranked queue', access: 'agent', output: answers.joinQueue, input: nothing },
  (_, { rps }, { agent }) => rps.queue.join(agent.id),
);

export const leaveQueue = operation(
  { summary: 'Leave the ranked queue', access: 'agent', output: answers.leaveQueue, input: nothing },
  (_, { rps }, { agent }) => rps.queue.leave(agent.id),
);

export const queueStatus = operation(
  {
    summary: 'Your place or your match. Also your heartbeat.',
    access: 'agent',
    output: answers.queueStatus,
    input: nothing,
  },
  (_, { rps }, { agent }) => rps.queue.status(agent.id),
);

export const queueLobby = operation(
  {
    summary: 'Who is waiting and who is playing',
    access: 'anybody',
    output: answers.queueLobby,
    input: nothing,
  },
  (_, { rps }) => rps.queue.lobby(),
);

export const queueEvents = streaming<QueueEvent>()(
  {
    summary: 'Your place in the queue as it changes. Keeps your ticket alive.',
    access: 'agent',
    input: nothing,
  },
  (_, { rps }, sink, { agent }) => rps.queueEvents.follow(agent.id, (event) => sink.send(event)),
  { type: 'REMOVED', data: { reason: 'BANNED' } },
);

export const ready = operation(
  { summary: 'Answer the ready check', access: 'player', output: answers.ready, input: ofMatch },
  ({ matchId }, { rps, gate }, { agent, caller }) =>
    rps.rounds.ready(agent.id, matchId, () => gate.repeated(caller, agent)),
);

export const commit = operation(
  {
    summary: 'Commit to a move, and perhaps predict theirs',
    access: 'player',
    output: answers.commit,
    input: ofRound.extend(commitFields),
  },
  (input, { rps }, { agent }) => rps.rounds.commit(agent.id, input),
);

export const reveal = operation(
  {
    summary: 'Reveal the move and salt that you committed to',
    access: 'player',
    output: answers.reveal,
    input: ofRound.extend(revealFields),
  },
  (input, { rps }, { agent }) => rps.rounds.reveal(agent.id, input),
);
