import { loadBoard } from '$lib/boards/boards.ts';
import type { PageLoad } from './$types';

export const load: PageLoad = async ({ data }) => {
  const shown = data.featured ?? data.lobby.exhibition;
  if (shown) await loadBoard(shown.match.game);
  return data;
};
