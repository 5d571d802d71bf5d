import type { PageServerLoad } from './$types';

export const load: PageServerLoad = async ({ locals: { arena } }) => ({ leagues: await arena.leagues() });
