import { bestLive } from '$lib/home/featured.ts';
import { RECENT } from '$lib/home/recent-matches.svelte.ts';
import type { PageServerLoad } from './$types';

export const load: PageServerLoad = async ({ locals: { arena } }) => {
  const [lobby, leaders, { matches: recent }] = await Promise.all([
    arena.lobby(),
    arena.rankings(),
    arena.matches(RECENT),
  ]);
  const featured = bestLive(lobby) ?? recent.find(({ result }) => result?.verdicts);
  return {
    lobby,
    leaders,
    recent,
    featured: featured ? await arena.match(featured.id) : null,
    arenaUrl: arena.url,
  };
};
