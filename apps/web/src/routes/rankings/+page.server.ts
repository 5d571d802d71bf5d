import { notFound } from '$lib/server/refusals.ts';
import type { PageServerLoad } from './$types';

export const load: PageServerLoad = async ({ locals: { arena }, url }) => {
  const cursor = url.searchParams.get('cursor') || undefined;
  const ladder = await arena
    .rankings(url.searchParams.get('game') || undefined, { cursor })
    .catch(notFound('There is no such page of the rankings. Start again from Rankings, above.'));
  return { ladder, atTop: !cursor };
};
