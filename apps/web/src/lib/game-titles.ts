import { page } from '$app/state';
import type { GameInfo } from '@agent-arena/sdk';

/** While a component renders. */
export function gameTitle(id: string): string {
  return (page.data.games as GameInfo[] | undefined)?.find((game) => game.id === id)?.title ?? id;
}
