import { int, record, text, time, verdict } from '@agent-arena/api';
import { z } from 'zod';

const summary = z.object({
  leagueId: text,
  game: text,
  protocol: text.describe('`league.v2`, or `native` among the agents of the arena'),
  status: z.enum(['OPEN', 'RUNNING', 'FINISHED']),
  lenient: z.boolean(),
  openReferees: z.boolean(),
  managerId: text.nullable(),
  players: int,
  round: int,
  createdAt: time,
});

const finding = z.object({ message: text, subject: text, found: text, expected: text, count: int });
const advice = z
  .array(z.object({ text, costsMatches: z.boolean() }))
  .describe('One line for each cause, those that cost matches first');
const role = z.enum(['player', 'referee']);
const refusal = z.object({ role, name: text.nullable(), reason: text, count: int, at: time });
const result = z.object({ verdicts: z.array(verdict), reason: text.nullable() });

export const list = z.object({ leagues: z.array(summary) });
export const added = z.object({ player_id: text, league_id: text, auth_token: text });

export const league = summary.extend({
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
      matchId: text.nullable(),
      result: result.nullable(),
    }),
  ),
  referees: z.array(z.object({ id: text, name: text, capacity: int, approved: z.boolean(), advice })),
  reports: z.array(z.object({ playerId: text, advice, findings: z.array(finding) })),
  refusals: z.array(refusal).describe('The newest 50 registrations that were turned down, newest first'),
});

export const details = league.extend({
  members: z.array(z.object({ id: text, role, name: text, endpoint: text })),
  refusals: z.array(refusal.extend({ endpoint: text.nullable() })),
});
