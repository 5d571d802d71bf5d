import type { LayoutServerLoad } from './$types';

export const load: LayoutServerLoad = async ({ locals: { arena } }) => ({ games: await arena.games() });
