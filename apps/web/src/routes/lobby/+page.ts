import { loadBoard } from '$lib/boards/boards.ts';
import type { PageLoad } from './$types';

export const load: PageLoad = async ({ data }) => {
  await Promise.all(data.lobby.live.map(({ match }) => loadBoard(match.game)));
  return data;
};
