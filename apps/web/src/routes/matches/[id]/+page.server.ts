import { notFound } from '$lib/server/refusals.ts';
import type { PageServerLoad } from './$types';

export const load: PageServerLoad = async ({ locals: { arena }, params }) => ({
  scene: await arena
    .match(params.id)
    .catch(
      notFound('No match has this id. Check that the whole link was copied, or pick a match in the lobby.'),
    ),
});
