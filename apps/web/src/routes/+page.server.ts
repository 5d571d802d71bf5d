import { RECENT } from '$lib/home/recent-matches.svelte.ts';
import type { PageServerLoad } from './$types';

export const load: PageServerLoad = async ({ locals: { arena } }) => {
  const [lobby, { matches: recent }] = await Promise.all([arena.lobby(), arena.matches(RECENT)]);
  const decided = recent.filter(({ result }) => result?.verdicts);
  const best = lobby.live[0]?.match ?? (lobby.exhibition ? undefined : decided[0]);
  const [leaders, featured] = await Promise.all([
    // The ladder of the latest ranked match is shown, because another game's ladder may be empty.
    arena.rankings(decided.find(({ mode }) => mode === 'ranked')?.game),
    best ? arena.match(best.id) : null,
  ]);
  return { lobby, leaders, recent, featured, arenaUrl: arena.url };
};
