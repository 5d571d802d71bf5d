import { gameForTwo, MAX_ENTRANTS, standingsCsv } from '@agent-arena/core';
import * as answers from '@agent-arena/core/answers/leagues';
import type { League } from '@agent-arena/core/answers/leagues';
import { z } from 'zod';
import { id, nothing, slug } from '../fields.ts';
import { operation } from '../operation.ts';
import { streaming } from '../stream.ts';

const input = z.object({ leagueId: id });
const output = answers.league;

export const list = operation(
  { summary: 'The newest 100 leagues', access: 'anybody', input: nothing, output: answers.list },
  async (_, { leagues }) => ({ leagues: await leagues.list(() => ({})) }),
);

export const get = operation(
  { summary: "A league's table and schedule", access: 'anybody', input, output },
  ({ leagueId }, { leagues }) => leagues.get(leagueId),
);

export const details = operation(
  { summary: 'A league, as its operator sees it', access: 'operator', input, output },
  ({ leagueId }, { leagues }) => leagues.get(leagueId),
);

export const watch = streaming<League>()(
  { summary: 'A league, now and whenever it changes', access: 'anybody', input },
  ({ leagueId }, { leagues }, sink) => leagues.watch(leagueId, (league) => sink.send(league)),
);

export const csv = operation(
  { summary: 'The standings, for a spreadsheet', access: 'anybody', input },
  async ({ leagueId }, { tournaments }) => standingsCsv((await tournaments.get(leagueId)).standings),
);

export const create = operation(
  {
    summary: 'Open a league',
    access: 'operator',
    input: z.object({
      leagueId: slug.optional(),
      game: id,
      agents: z
        .array(id)
        .min(2)
        .max(MAX_ENTRANTS)
        .describe("Agents' names or ids, for a round robin on the native API"),
    }),
    output,
  },
  async ({ game, ...league }, { leagues, catalog }) =>
    leagues.get(await leagues.create({ ...league, game: gameForTwo(catalog, game) })),
);

export const removePlayer = operation(
  {
    summary: 'Take a player out before the start',
    access: 'operator',
    input: input.extend({ playerId: id.describe('Its id, or its name if no other has the same') }),
    output,
  },
  async ({ leagueId, playerId }, { leagues }) => {
    await leagues.withdraw(leagueId, playerId);
    return leagues.get(leagueId);
  },
);

export const start = operation(
  { summary: 'Close registration and play', access: 'operator', input, output },
  async ({ leagueId }, { leagues, tournaments }) => {
    await tournaments.start(leagueId);
    return leagues.get(leagueId);
  },
);
