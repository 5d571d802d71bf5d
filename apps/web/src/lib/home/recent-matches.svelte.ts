import type { LobbyState, MatchFilter, MatchSummary } from '@agent-arena/sdk';
import { getArenaConnection } from '$lib/live.svelte.ts';

export const RECENT: MatchFilter = { status: 'FINISHED', limit: 6 };
const REFRESH_DELAY_MS = 1000;

/** No subscription carries results, so they are read again when the lobby shows that a match has ended. */
export function recentMatches(
  rendered: () => MatchSummary[],
  lobby: () => LobbyState,
): { readonly current: MatchSummary[] } {
  const connection = getArenaConnection();
  let current = $derived(rendered());
  let seen = lobby();
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function read(): Promise<void> {
    timer = undefined;
    // If the request fails, the old list stays, and the next result causes another try.
    const page = await connection.arena.matches(RECENT).catch(() => undefined);
    if (page) current = page.matches;
  }

  $effect(() => {
    const now = lobby();
    if (now.today.matches !== seen.today.matches || now.liveCount < seen.liveCount)
      timer ??= setTimeout(read, REFRESH_DELAY_MS);
    seen = now;
  });
  $effect(() => () => clearTimeout(timer));

  return {
    get current() {
      return current;
    },
  };
}
