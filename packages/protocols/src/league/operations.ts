import {
  contactEndpoint,
  displayName,
  mutation,
  operations,
  operationsWith,
  query,
  routesOf,
  slug,
  subscription,
} from '@agent-arena/api';
import { z } from 'zod';
import * as answers from './answers.ts';
import type { LeagueV2 } from './leagues.ts';
import { removeMember } from './queries.ts';
import { optionsOf } from './schema.ts';

// Most of these take the place of a native operation, so that its answer has league.v2's fields too.

const { operation, streaming } = operationsWith<{ leagueV2: LeagueV2 }>();
const native = operations.leagues;
const output = answers.league;

const list = operation({ ...native.list, output: answers.list }, async (_, { leagues }) => ({
  leagues: await leagues.list(optionsOf),
}));

const get = operation(
  { ...native.get, summary: "A league's table, schedule, referees and conformance reports", output },
  ({ leagueId }, { leagueV2 }) => leagueV2.get(leagueId),
);

const details = operation(
  {
    ...native.details,
    summary: 'A league, with the endpoints of its members and of refused registrations',
    output: answers.details,
  },
  ({ leagueId }, { leagueV2 }) => leagueV2.details(leagueId),
);

const watch = streaming<answers.LeagueWithReports>()(native.watch, ({ leagueId }, { leagueV2 }, sink) =>
  leagueV2.watch(leagueId, (league) => sink.send(league)),
);

const create = operation(
  {
    ...native.create,
    input: native.create.input.partial().extend({
      lenient: z.boolean().optional().describe('A league.v2 player then needs only a name and an endpoint'),
      openReferees: z.boolean().optional().describe('Referees then need no approval'),
      managerId: slug.optional().describe('The manager then sends as `league_manager:<managerId>`'),
    }),
    output,
  },
  async (input, { leagueV2 }) => leagueV2.get(await leagueV2.create(input)),
);

const start = operation({ ...native.start, output }, async ({ leagueId }, { leagueV2, tournaments }) => {
  await tournaments.start(leagueId);
  return leagueV2.get(leagueId);
});

const removePlayer = operation(
  { ...native.removePlayer, output },
  async ({ leagueId, playerId }, { leagues, leagueV2 }) => {
    await leagues.withdraw(leagueId, playerId, (tx, id) => removeMember(tx, leagueId, id));
    return leagueV2.get(leagueId);
  },
);

const addPlayer = operation(
  {
    summary: 'Enter a league.v2 player that does not register by itself',
    access: 'operator',
    input: native.get.input.extend({
      display_name: displayName,
      contact_endpoint: contactEndpoint,
      player_id: z
        .string()
        .regex(/^P(?!00)\d\d$/, 'must be P01 to P99')
        .optional()
        .describe('By default, the first that is free'),
    }),
    output: answers.addPlayer,
  },
  async ({ leagueId, display_name, contact_endpoint, player_id }, { leagueV2 }) => {
    const { id, token } = await leagueV2.members.add(leagueId, display_name, contact_endpoint, player_id);
    return { player_id: id, league_id: leagueId, auth_token: token };
  },
);

const approve = operation(
  {
    summary: 'Trust an outside referee with matches',
    access: 'operator',
    input: native.get.input.extend({ refereeId: native.removePlayer.input.shape.playerId }),
    output,
  },
  async ({ leagueId, refereeId }, { leagueV2 }) => {
    await leagueV2.members.approve(leagueId, refereeId);
    return leagueV2.get(leagueId);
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
]);

export const procedures = {
  leagues: { list: query(list), get: query(get), watch: subscription(watch) },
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
