import { DIFFICULTIES, HANDS } from '@agent-arena/games';
import { z } from 'zod';
import { contender, int, status, text, time, verdict } from './common.ts';

const hand = z.enum(HANDS);
const seconds = z.number();
const place = { position: int, estimatedWaitSec: int };
const waitingFor = z.literal('opponent');
const onStage = status('RUNNING').extend({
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
  opponent: text,
  format: text,
  difficulty: z.enum(DIFFICULTIES),
});

export const qualifyMove = z.object({
  round: int,
  yourMove: hand,
  opponentMove: hand,
  result: verdict,
  score: z.object({ you: int, opponent: int }),
  qualStatus: text.describe('IN_PROGRESS, PASSED or FAILED'),
});

export const joinQueue = z.object({ ...place, queueId: text });
export const leaveQueue = status('LEFT');

export const queueStatus = z.union([
  status('QUEUED').extend({ ...place, currentMatch: onStage.nullable() }),
  status('MATCHED').extend({ matchId: text, opponent: contender, readyDeadline: time }),
  status('NOT_IN_QUEUE'),
]);

export const queueLobby = z.object({
  queue: z.array(z.object({ position: int, agentId: text, name: text, elo: int, waitingSec: int })),
  queueLength: int,
  currentMatch: onStage.nullable(),
  liveMatches: z.array(onStage),
});

export const ready = z.union([
  status('READY').extend({ waitingFor }),
  status('STARTING').extend({ firstRound: int, commitDeadline: time }),
]);
export const commit = status('COMMITTED').extend({ waitingFor });
export const reveal = status('REVEALED').extend({ waitingFor });
