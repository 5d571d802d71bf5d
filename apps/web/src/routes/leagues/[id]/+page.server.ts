import { notFound } from '$lib/server/refusals.ts';
import type { PageServerLoad } from './$types';

export const load: PageServerLoad = async ({ locals: { arena }, params }) => ({
  league: await arena
    .league(params.id)
    .catch(notFound('No league has this id. Pick one from Leagues, above.')),
  arenaUrl: arena.url,
});
