import type { PageServerLoad } from './$types';

export const load: PageServerLoad = async ({ locals: { arena } }) => ({ rooms: await arena.rooms() });
