import type { MatchMode } from '@agent-arena/db';
import { replaySchema } from '@agent-arena/rules/replay';
import { z } from 'zod';
import { contender, int, nextCursor, status, text, textAs, time, verdict } from './common.ts';

const view = z.unknown().describe("The game's own view");
const scores = z.array(z.number()).nullable();
const verdicts = z.array(verdict).nullable().describe('By seat; null for a void match');
const winnerSeat = int.nullable().describe('Null unless exactly one seat has won');
const unratedReason = text.optional().describe('Why a ranked match that had a winner was not rated');
const votes = z.object({ a: int, b: int });

export const summary = z.object({
  id: text,
  game: text,
  gameVersion: int.describe("The version of the game's rules"),
  mode: textAs<MatchMode>().describe('Only `ranked` changes ratings'),
  status: z.enum(['RUNNING', 'FINISHED']),
  seats: z.array(
    z.object({ agentId: text.nullable(), name: text, elo: int.nullable(), house: text.optional() }),
  ),
  /** In two-seat games. */
  agentA: contender.optional(),
  agentB: contender.optional(),
  /** The same as `startedAt`: a match starts when it is created. */
  createdAt: time,
  startedAt: time,
  finishedAt: time.nullable(),
  /** Null if nobody won, or the winner is not an agent. */
  winnerId: text.nullable(),
  winnerSeat,
  result: z
    .object({
      verdicts,
      reason: text.nullable(),
      scores,
      ratings: z.array(z.object({ before: int, after: int })).nullable(),
      unratedReason,
    })
    .nullable(),
  seedHash: text,
  seed: text.nullable().describe('Secret until the end'),
});

export const replay = replaySchema;
export const list = z.object({ matches: z.array(summary), nextCursor });
export const replays = z.object({ replays: z.array(replaySchema), nextCursor });
export const vote = z.object({ tally: votes });

export const get = z
  .object({
    match: summary.extend({ phaseDeadline: time.nullable() }),
    view: view.optional(),
    votes,
    eloChanges: z.record(text, int).optional(),
    shareUrl: text.optional(),
  })
  .describe('In rps, `rounds`, `highlights` and `market` take the place of `view`');

const matched = status('MATCHED').extend({ matchId: text });
export const join = z.union([matched, status('QUEUED')]);
export const leave = z.union([status('LEFT'), matched]);
export const move = status('STORED').extend({ turn: int });

const yourTurn = status('YOUR_TURN').extend({
  turn: int.describe('Send this back with the move'),
  seat: int,
  view,
  legal: z.array(z.unknown()).readonly().nullable(),
  deadline: time,
  /** The same deadline, for a player whose clock is off. */
  msLeft: int,
});

const seatResult = z.object({
  matchId: text,
  game: text,
  seat: int,
  /** Null for a void match. */
  verdict: verdict.nullable(),
  /** An agent id; null if nobody won, or the house did. */
  winner: text.nullable(),
  winnerSeat,
  /** Every seat's verdict, which also tells who won when a team did. */
  verdicts,
  reason: text.nullable(),
  scores,
  /** The rating after the match; null if it was not rated. */
  elo: int.nullable(),
  eloChange: int,
  unratedReason,
  view,
});

export const turn = z.union([yourTurn, status('WAITING'), status('FINISHED').extend({ result: seatResult })]);

export const engagements = z.object({
  matches: z.array(summary.extend({ matchId: text, seat: int, yourTurn: z.boolean(), bound: z.boolean() })),
  challenges: z.array(z.object({ game: text, from: text, to: text, since: time, clockSec: int.optional() })),
});

export type MatchSummary = z.infer<typeof summary>;
export type MatchPage = z.infer<typeof list>;
export type Tally = z.infer<typeof votes>;
export type Engagements = z.infer<typeof engagements>;
/** How a match ended, from one seat. */
export type SeatResult<View = unknown> = z.infer<typeof seatResult> & { view: View };
/** A guest in a game that draws itself also gets `picture`, which is the view as SVG text. */
export type YourTurn = z.infer<typeof yourTurn> & { picture?: string };
