import { moveIn } from '$lib/replay/frames.ts';
import { unknownMatch } from '$lib/server/refusals.ts';
import { matchIdOf } from '$lib/share/token.ts';
import type { PageServerLoad } from './$types';

export const csr = false;

export const load: PageServerLoad = async ({ locals: { arena }, params, url }) => {
  const { match } = await arena.match(matchIdOf(params.token)).catch(unknownMatch);
  return { match, move: moveIn(url), origin: arena.url };
};
