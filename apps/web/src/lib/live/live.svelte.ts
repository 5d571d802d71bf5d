import type { Spectator, WatchOptions } from '@agent-arena/sdk';
import { getArenaLink } from './arena-link.svelte.ts';

/** Returns undefined when there is nothing to wait for. */
type Watch<T> = (arena: Spectator, options: WatchOptions) => AsyncIterable<T> | undefined;

/** What the server rendered, then whatever the subscription brings while the component is mounted. */
export function live<T>(rendered: () => T, watch: Watch<T>): { readonly current: T } {
  const link = getArenaLink();
  let current = $derived(rendered());

  $effect(() => {
    const controller = new AbortController();
    const values = watch(link.arena, { signal: controller.signal });
    if (values) void link.follow(values, (value) => (current = value));
    return () => controller.abort();
  });

  return {
    get current() {
      return current;
    },
  };
}
