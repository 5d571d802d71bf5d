import { loadBoard } from '$lib/boards/boards.ts';
import type { PageLoad } from './$types';

export const load: PageLoad = async ({ data }) => {
  await loadBoard(data.snapshot.match.game);
  return data;
};
