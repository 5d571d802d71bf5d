import { notFound } from '$lib/server/refusals.ts';
import type { PageServerLoad } from './$types';

export const load: PageServerLoad = async ({ locals: { arena } }) => ({
  rooms: await arena.rooms().catch(notFound('This arena was built without Undercover rooms.')),
});
