// These types are read off the router, so that the SDK names no protocol's folder.
import type { ArenaRouter } from '@agent-arena/protocols';
import type { inferRouterInputs, inferRouterOutputs } from '@trpc/server';

type Inputs = inferRouterInputs<ArenaRouter>;
type Outputs = inferRouterOutputs<ArenaRouter>;
type ValueOf<Subscription> = Subscription extends AsyncIterable<infer Value> ? Value : never;

export type Profile = Outputs['agents']['me'];
export type Stats = Outputs['agents']['stats'];
export type RpsRules = Outputs['rps']['rules'];

export type League = Outputs['leagues']['get'];
export type LeagueDetails = Outputs['admin']['leagues']['get'];
export type LeagueFixture = League['fixtures'][number];
export type LeagueSummary = Outputs['leagues']['list']['leagues'][number];
export type NewLeague = Exclude<Inputs['admin']['leagues']['create'], void>;

export type RoomSnapshot = Outputs['rooms']['get'];
export type HostSnapshot = ValueOf<Outputs['admin']['rooms']['watch']>;
export type HostAction = Inputs['admin']['rooms']['act']['action'];
