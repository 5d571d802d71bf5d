import type { AgentProfile, Spectator, WatchOptions } from '@agent-arena/sdk';
import { live } from '$lib/live.svelte.ts';

/** A profile has no subscription, so it is read again when the agent changes in the lobby or on its ladder. */
export function liveProfile(rendered: () => AgentProfile): { readonly current: AgentProfile } {
  const changesIn = (watch: typeof running) =>
    live<string | undefined>(
      () => undefined,
      (arena, options) => watch(arena, rendered(), options),
    );
  const [matches, record] = [changesIn(running), changesIn(played)];
  return live(rendered, (arena, options) =>
    [matches.current, record.current].includes(undefined) ? undefined : reread(arena, rendered(), options),
  );
}

async function* running(
  arena: Spectator,
  { agentId }: AgentProfile,
  options: WatchOptions,
): AsyncIterable<string> {
  for await (const lobby of arena.watchLobby(options)) {
    const own = lobby.live.filter(({ match }) => match.seats.some((seat) => seat.agentId === agentId));
    yield own.map(({ match }) => match.id).join();
  }
}

/** Catches the ranked matches that are over before the lobby shows them. */
async function* played(
  arena: Spectator,
  { agentId, game }: AgentProfile,
  options: WatchOptions,
): AsyncIterable<string> {
  for await (const { rankings } of arena.watchRankings(game ?? undefined, options)) {
    yield String(rankings.find((ranking) => ranking.agentId === agentId)?.matches);
  }
}

async function* reread(
  arena: Spectator,
  { agentId, game }: AgentProfile,
  { signal }: WatchOptions,
): AsyncIterable<AgentProfile> {
  const profile = await arena.agent(agentId, game ?? undefined);
  if (!signal?.aborted) yield profile;
}
