import {
  contactEndpoint,
  displayName,
  id,
  nothing,
  mutation,
  operationsWith,
  query,
  routesOf,
  subscription,
  slug,
} from '@agent-arena/api';
import { MAX_ENTRANTS } from '@agent-arena/core';
import { z } from 'zod';
import * as answers from './answers.ts';
import { standingsCsv } from './standings-csv.ts';
import type { League } from './views.ts';
import type { Leagues } from './leagues.ts';

const { operation, streaming } = operationsWith<{ leagues: Leagues }>();

const ofLeague = z.object({ leagueId: id });
const idOrName = id.describe('Its id, or its name if no other has the same');

const newLeague = z.object({
  leagueId: slug.optional(),
  game: id.optional(),
  agents: z
    .array(id)
    .min(2)
    .max(MAX_ENTRANTS)
    .optional()
    .describe("Agents' names or ids, for a round robin on the native API"),
  lenient: z.boolean().optional().describe('A league.v2 player then needs only a name and an endpoint'),
  openReferees: z.boolean().optional().describe('Referees then need no approval'),
  managerId: slug.optional().describe('The manager then sends as `league_manager:<managerId>`'),
});

export const list = operation(
  { summary: 'The newest 100 leagues', access: 'anybody', input: nothing, output: answers.list },
  async (_, { leagues }) => ({ leagues: await leagues.list() }),
);

export const get = operation(
  {
    summary: "A league's table, schedule, referees and conformance reports",
    access: 'anybody',
    input: ofLeague,
    output: answers.league,
  },
  ({ leagueId }, { leagues }) => leagues.get(leagueId),
);

export const details = operation(
  {
    summary: 'A league, with the endpoints of its members and of refused registrations',
    access: 'operator',
    input: ofLeague,
    output: answers.details,
  },
  ({ leagueId }, { leagues }) => leagues.details(leagueId),
);

export const watch = streaming<League>()(
  { summary: 'A league, now and whenever it changes', access: 'anybody', input: ofLeague },
  ({ leagueId }, { leagues }, sink) => leagues.watch(leagueId, (league) => sink.send(league)),
);

export const csv = operation(
  { summary: 'The standings, for a spreadsheet', access: 'anybody', input: ofLeague },
  async ({ leagueId }, { tournaments }) => standingsCsv((await tournaments.get(leagueId)).standings),
);

export const create = operation(
  { summary: 'Open a league', access: 'operator', input: newLeague, output: answers.league },
  (input, { leagues }) => leagues.create(input),
);

export const addPlayer = operation(
  {
    summary: 'Enter a league.v2 player that does not register by itself',
    access: 'operator',
    input: ofLeague.extend({
      display_name: displayName,
      contact_endpoint: contactEndpoint,
      player_id: z
        .string()
        .regex(/^P(?!00)\d\d$/, 'must be P01 to P99')
        .optional()
        .describe('By default, the first that is free'),
    }),
    output: answers.added,
  },
  async ({ leagueId, display_name, contact_endpoint, player_id }, { leagues }) => {
    const { id, token } = await leagues.members.add(leagueId, display_name, contact_endpoint, player_id);
    return { player_id: id, league_id: leagueId, auth_token: token };
  },
);

export const removePlayer = operation(
  {
    summary: 'Take a player out before the start',
    access: 'operator',
    input: ofLeague.extend({ playerId: idOrName }),
    output: answers.league,
  },
  async ({ leagueId, playerId }, { leagues }) => {
    await leagues.members.withdraw(leagueId, playerId);
    return leagues.get(leagueId);
  },
);

export const approve = operation(
  {
    summary: 'Trust an outside referee with matches',
    access: 'operator',
    input: ofLeague.extend({ refereeId: idOrName }),
    output: answers.league,
  },
  async ({ leagueId, refereeId }, { leagues }) => {
    await leagues.members.approve(leagueId, refereeId);
    return leagues.get(leagueId);
  },
);

export const start = operation(
  { summary: 'Close registration and play', access: 'operator', input: ofLeague, output: answers.league },
  async ({ leagueId }, { leagues, tournaments }) => {
    await tournaments.start(leagueId);
    return leagues.get(leagueId);
  },
);

export const routes = routesOf('Leagues', [
  ['GET', '/api/leagues', list],
  ['GET', '/api/leagues/:leagueId', get],
  ['POST', '/api/admin/leagues', create, 201],
  ['GET', '/api/admin/leagues/:leagueId', details],
  ['POST', '/api/admin/leagues/:leagueId/players', addPlayer, 201],
  ['DELETE', '/api/admin/leagues/:leagueId/players/:playerId', removePlayer],
  ['POST', '/api/admin/leagues/:leagueId/referees/:refereeId/approve', approve],
  ['POST', '/api/admin/leagues/:leagueId/start', start],
  ['GET', '/api/leagues/:leagueId/standings.csv', csv, 'text/csv'],
]);

export const procedures = {
  leagues: {
    list: query(list),
    get: query(get),
    watch: subscription(watch),
  },
  admin: {
    leagues: {
      get: query(details),
      create: mutation(create),
      addPlayer: mutation(addPlayer),
      removePlayer: mutation(removePlayer),
      approve: mutation(approve),
      start: mutation(start),
    },
  },
};
