import { notFound } from '$lib/server/refusals.ts';
import type { LayoutServerLoad } from './$types';

export const load: LayoutServerLoad = async ({ locals: { arena }, params }) => ({
  room: await arena.room(params.id).catch(notFound('No room has this id. The rooms are listed at /rooms.')),
  arenaUrl: arena.url,
});
