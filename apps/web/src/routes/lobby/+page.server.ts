import type { PageServerLoad } from './$types';

export const load: PageServerLoad = async ({ locals: { arena } }) => ({
  lobby: await arena.lobby(),
  arenaUrl: arena.url,
});
