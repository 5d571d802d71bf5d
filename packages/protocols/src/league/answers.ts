import { int, text, time } from '@agent-arena/core/answers/common';
import * as native from '@agent-arena/core/answers/leagues';
import { z } from 'zod';

const options = { lenient: z.boolean(), openReferees: z.boolean(), managerId: text.nullable() };
const finding = z.object({ message: text, subject: text, found: text, expected: text, count: int });
const advice = z
  .array(z.object({ text, costsMatches: z.boolean() }))
  .describe('One line for each cause, those that cost matches first');
const role = z.enum(['player', 'referee']);
const refusal = z.object({ role, name: text.nullable(), reason: text, count: int, at: time });

export const list = z.object({ leagues: z.array(native.summary.extend(options)) });

/** A league with the fields that league.v2 adds. All of them are public. */
export const league = native.league.extend({
  ...options,
  referees: z.array(z.object({ id: text, name: text, capacity: int, approved: z.boolean(), advice })),
  /** One for each player that has departed from the protocol. `advice` sums up its `findings`. */
  reports: z.array(z.object({ playerId: text, advice, findings: z.array(finding) })),
  refusals: z.array(refusal).describe('The newest 50 registrations that were turned down, newest first'),
});

/** Adds the endpoints, which only the operator may see. */
export const details = league.extend({
  members: z.array(z.object({ id: text, role, name: text, endpoint: text })),
  refusals: z.array(refusal.extend({ endpoint: text.nullable() })),
});

export const addPlayer = z.object({ player_id: text, league_id: text, auth_token: text });

export type LeagueWithReports = z.infer<typeof league>;
export type LeagueDetails = z.infer<typeof details>;
