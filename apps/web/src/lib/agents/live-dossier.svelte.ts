import type { Dossier, Spectator, WatchOptions } from '@agent-arena/sdk';
import { live } from '$lib/live.svelte.ts';

/** A dossier has no subscription, so it is read again whenever the lobby or its ladder has news of the agent. */
export function liveDossier(rendered: () => Dossier): { readonly current: Dossier } {
  const news = (watch: typeof running) =>
    live<string | undefined>(
      () => undefined,
      (arena, options) => watch(arena, rendered(), options),
    );
  const [matches, record] = [news(running), news(played)];
  return live(rendered, (arena, options) =>
    [matches.current, record.current].includes(undefined) ? undefined : reread(arena, rendered(), options),
  );
}

async function* running(
  arena: Spectator,
  { agentId }: Dossier,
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
  { agentId, game }: Dossier,
  options: WatchOptions,
): AsyncIterable<string> {
  for await (const { rankings } of arena.watchRankings(game ?? undefined, options)) {
    yield String(rankings.find((ranking) => ranking.agentId === agentId)?.matches);
  }
}

async function* reread(
  arena: Spectator,
  { agentId, game }: Dossier,
  { signal }: WatchOptions,
): AsyncIterable<Dossier> {
  const dossier = await arena.agent(agentId, game ?? undefined);
  if (!signal?.aborted) yield dossier;
}
