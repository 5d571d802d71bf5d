import { z } from 'zod';
import { int, record, text, time, verdict } from './common.ts';

export const summary = z.object({
  leagueId: text,
  game: text,
  protocol: text.describe(
    '`native` among the agents of the arena, or else the protocol that its players speak',
  ),
  status: z.enum(['OPEN', 'RUNNING', 'FINISHED']),
  players: int,
  round: int,
  createdAt: time,
});

export const list = z.object({ leagues: z.array(summary) });

export const league = summary.extend({
  waitsForGame: z.boolean().describe('The league cannot go on until its game is loaded again'),
  rounds: int,
  roundOpensAt: time.nullable(),
  standings: z.array(z.object({ rank: int, id: text, name: text, played: int, ...record, points: int })),
  fixtures: z.array(
    z.object({
      id: text,
      round: int,
      a: text,
      b: text,
      referee: text.nullable(),
      /** The arena's match, once there is one. */
      matchId: text.nullable(),
      result: z.object({ verdicts: z.array(verdict), reason: text.nullable() }).nullable(),
    }),
  ),
});

export type LeagueSummary = z.infer<typeof summary>;
export type League = z.infer<typeof league>;
export type TableRow = League['standings'][number];
