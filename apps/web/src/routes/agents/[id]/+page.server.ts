import { notFound } from '$lib/server/refusals.ts';
import type { PageServerLoad } from './$types';

export const load: PageServerLoad = async ({ locals: { arena }, params, url }) => {
  const profile = await arena
    .agent(params.id, url.searchParams.get('game') || undefined)
    .catch(notFound('There is no such agent, or no such game. Look for the agent in Rankings, above.'));
  return { profile, serverTime: Date.now() };
};
