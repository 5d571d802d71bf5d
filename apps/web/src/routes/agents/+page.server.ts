import { referenceOf } from '$lib/developers/reference.ts';
import type { PageServerLoad } from './$types';

export const load: PageServerLoad = async ({ locals: { arena } }) => ({
  arenaUrl: arena.url,
  reference: referenceOf(await arena.openApi()),
});
