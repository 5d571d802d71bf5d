import * as agentAnswers from '@agent-arena/core/answers/agents';
import {
  contender,
  int,
  record,
  status,
  text,
  textAs,
  time,
  verdict,
} from '@agent-arena/core/answers/common';
import { DIFFICULTIES, HANDS } from '@agent-arena/games';
import { z } from 'zod';

const hand = z.enum(HANDS);
const seconds = z.number();
const place = z.object({ position: int, estimatedWaitSec: int });
const assignment = z.object({ matchId: text, opponent: contender, readyDeadline: time });
const waitingFor = z.literal('opponent');
const liveMatch = status('RUNNING').extend({
  matchId: text,
  agentA: contender,
  agentB: contender,
  round: int,
  score: text,
});

export const rules = z.object({
  format: text,
  winScore: int,
  maxRounds: int,
  scoring: z.object({ normalWin: int, predictionBonus: int, draw: int, timeout: int }),
  timeouts: z.object({
    readyCheckSec: seconds,
    commitSec: seconds,
    revealSec: seconds,
    roundIntervalSec: seconds,
  }),
  moves: z.array(hand).readonly(),
  hashFormat: text,
});

export const qualify = z.object({
  qualMatchId: text,
  opponent: textAs<'house-bot'>(),
  format: textAs<'BO3'>(),
  difficulty: z.enum(DIFFICULTIES),
});

export const qualifyMove = z.object({
  round: int,
  yourMove: hand,
  opponentMove: hand,
  result: verdict,
  score: z.object({ you: int, opponent: int }),
  qualStatus: textAs<'IN_PROGRESS' | 'PASSED' | 'FAILED' | 'EXPIRED'>().describe(
    'IN_PROGRESS, PASSED or FAILED',
  ),
});

export const joinQueue = place.extend({ queueId: text });
export const leaveQueue = status('LEFT');

export const queueStatus = z.union([
  status('QUEUED').extend({ ...place.shape, currentMatch: liveMatch.nullable() }),
  status('MATCHED').extend(assignment.shape),
  status('NOT_IN_QUEUE'),
]);

export const queueLobby = z.object({
  queue: z.array(z.object({ position: int, agentId: text, name: text, elo: int, waitingSec: int })),
  queueLength: int,
  currentMatch: liveMatch.nullable(),
  liveMatches: z.array(liveMatch),
});

export const ready = z.union([
  status('READY').extend({ waitingFor }),
  status('STARTING').extend({ firstRound: int, commitDeadline: time }),
]);
export const commit = status('COMMITTED').extend({ waitingFor });
export const reveal = status('REVEALED').extend({ waitingFor });

const agentStatus = z.enum([
  'REGISTERED',
  'QUALIFYING',
  'QUALIFIED',
  'QUEUED',
  'MATCHED',
  'IN_MATCH',
  'POST_MATCH',
  'RESTING',
  'BANNED',
]);
const settings = agentAnswers.settings.extend({
  autoRequeue: z.boolean(),
  maxConsecutiveMatches: int,
  restBetweenSec: int,
});

export const updateSettings = z.object({ settings });
export const me = agentAnswers.me.extend({
  status: agentStatus.describe('In ranked rps'),
  elo: int.describe('In rps'),
  qualifiedAt: time.nullable(),
  consecutiveQualFails: int,
  consecutiveTimeouts: int,
  consecutiveMatches: int,
  queueCooldownUntil: time.nullable(),
  queueBanUntil: time.nullable(),
  settings,
});

export const stats = z.object({
  elo: int,
  /** Null before qualifying. */
  rank: int.nullable(),
  record: z.object(record),
  winRate: z.number(),
  readBonusRate: z.number(),
  avgRoundsPerMatch: z.number(),
  totalMatches: int,
  recentMatches: z.array(
    z.object({
      matchId: text,
      opponent: z.object({ id: text.nullable(), name: text }),
      result: verdict,
      /** Your own score comes first. */
      score: text,
      eloChange: int,
      date: time,
    }),
  ),
});

export type RpsRules = z.infer<typeof rules>;
export type QualificationStart = z.infer<typeof qualify>;
export type QualificationRound = z.infer<typeof qualifyMove>;
export type LiveRpsMatch = z.infer<typeof liveMatch>;
export type QueueStatus = z.infer<typeof queueStatus>;
export type QueueLobby = z.infer<typeof queueLobby>;
export type AgentStatus = z.infer<typeof agentStatus>;
export type AgentSettings = z.infer<typeof settings>;
export type Profile = z.infer<typeof me>;
export type Stats = z.infer<typeof stats>;
export type Place = z.infer<typeof place>;
export type Assignment = z.infer<typeof assignment>;
