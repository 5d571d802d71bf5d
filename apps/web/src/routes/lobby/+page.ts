import { loadBoard } from '$lib/boards/boards.ts';
import type { PageLoad } from './$types';

export const load: PageLoad = async ({ data }) => {
  const { live, exhibition } = data.lobby;
  const shown = live.length === 0 && exhibition ? [exhibition] : live;
  await Promise.all(shown.map(({ match }) => loadBoard(match.game)));
  return data;
};
