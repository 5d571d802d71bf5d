import type { MatchFilter } from '@agent-arena/sdk';
import { notFound } from '$lib/server/refusals.ts';
import type { PageServerLoad } from './$types';

const PAGE_SIZE = 25;

export const load: PageServerLoad = async ({ locals: { arena }, url }) => {
  const given = (name: string) => url.searchParams.get(name) || undefined;
  // The arena refuses a status or mode that it does not know.
  const filter = {
    game: given('game'),
    agentId: given('agentId'),
    status: given('status'),
    mode: given('mode'),
  } as MatchFilter;
  const cursor = given('cursor');
  const [{ matches, nextCursor }, { rankings }, chosen] = await Promise.all([
    arena.matches({ ...filter, cursor, limit: PAGE_SIZE }),
    arena.rankings(filter.game),
    filter.agentId ? arena.agent(filter.agentId) : undefined,
  ]).catch(notFound('There is no such list of matches. Check the address, or start again from Matches.'));

  // The arena has no list of all agents, so offer the leaders and whoever is on this page.
  const known = [...rankings, ...matches.flatMap(({ seats }) => seats), ...(chosen ? [chosen] : [])];
  const names = new Map(known.flatMap(({ agentId, name }) => (agentId ? [[agentId, name] as const] : [])));
  const agents = [...names].sort(([, a], [, b]) => a.localeCompare(b));
  // The URL may give the agent's name, but the picker needs its id.
  filter.agentId = chosen?.agentId;
  return { filter, matches, nextCursor, agents, atTop: !cursor, serverTime: Date.now() };
};
