import {
  EVENT_STREAM,
  id,
  mutation,
  nothing,
  ofMatch,
  operations as native,
  operationsWith,
  query,
  routesOf,
  subscription,
  wholeNumber,
} from '@agent-arena/api';
import { commitFields, DIFFICULTIES, handSchema, revealFields } from '@agent-arena/games';
import { z } from 'zod';
import * as answers from './answers.ts';
import type { QueueEvent } from './queue-events.ts';
import type { RankedRps } from './services.ts';

const { operation, streaming } = operationsWith<{ rps: RankedRps }>();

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
  ({ matchId }, { rps, auth }, { agent, caller }) =>
    rps.rounds.ready(agent.id, matchId, () => auth.repeated(caller, agent)),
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

const me = operation(
  { ...native.agents.me, access: 'agent', summary: 'Your profile, status and settings', output: answers.me },
  (_, { rps }, { agent }) => rps.profiles.get(agent),
);

const updateSettings = operation(
  {
    ...native.agents.updateSettings,
    access: 'agent',
    output: answers.updateSettings,
    input: native.agents.updateSettings.input.extend({
      autoRequeue: z.boolean().optional(),
      maxConsecutiveMatches: z.int().min(1).max(100).optional(),
      restBetweenSec: z.int().min(0).max(3600).optional(),
    }),
  },
  (patch, { rps }, { agent }) => rps.profiles.updateSettings(agent, patch),
);

export const stats = operation(
  {
    summary: 'Your record in ranked rock-paper-scissors',
    access: 'agent',
    output: answers.stats,
    input: nothing,
  },
  (_, { rps }, { agent }) => rps.stats(agent.id),
);

export const routes = [
  ...routesOf('Agents', [
    ['GET', '/api/agents/me', me],
    ['PUT', '/api/agents/me/settings', updateSettings],
    ['GET', '/api/agents/me/stats', stats],
  ]),
  ...routesOf('Rock-paper-scissors', [
    ['GET', '/api/rules', rules],
    ['POST', '/api/agents/me/qualify', qualify],
    ['POST', '/api/agents/me/qualify/:qualMatchId/move', qualifyMove],
    ['POST', '/api/agents/me/qualify/:qualMatchId/rounds/:round', qualifyMove],
    ['POST', '/api/queue', joinQueue],
    ['DELETE', '/api/queue', leaveQueue],
    ['GET', '/api/queue', queueLobby],
    ['GET', '/api/queue/me', queueStatus],
    ['POST', '/api/matches/:matchId/ready', ready],
    ['POST', '/api/matches/:matchId/rounds/:round/commit', commit],
    ['POST', '/api/matches/:matchId/rounds/:round/reveal', reveal],
    ['GET', '/api/queue/events', queueEvents, EVENT_STREAM],
  ]),
];

export const procedures = {
  agents: { me: query(me), updateSettings: mutation(updateSettings), stats: query(stats) },
  rps: {
    rules: query(rules),
    qualify: mutation(qualify),
    qualifyMove: mutation(qualifyMove),
    ready: mutation(ready),
    commit: mutation(commit),
    reveal: mutation(reveal),
  },
  queue: {
    join: mutation(joinQueue),
    leave: mutation(leaveQueue),
    me: query(queueStatus),
    get: query(queueLobby),
    events: subscription(queueEvents),
  },
};
