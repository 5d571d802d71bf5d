import { loadBoard } from '$lib/boards/boards.ts';
import type { PageLoad } from './$types';

export const load: PageLoad = async ({ data }) => {
  if (data.featured) await loadBoard(data.featured.match.game);
  return data;
};
